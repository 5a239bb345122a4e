# What a column of a staff list can mean. The first heading in each language is its label, and the template's.
username:
  zh: [用户名, 账号, 帐号, 登录名, 登录账号]
  en: [User name, Login, Account]
name:
  zh: [姓名, 员工姓名, 名字]
  en: [Full name, Name]
roles:
  zh: [角色, 系统角色]
  en: [Roles, Role]
  several: true
email:
  zh: [电子邮箱, 邮箱, 电子邮件, 邮件地址, 邮箱地址]
  en: [E-mail, E-mail address, Mail]
rating_since:
  zh: [评级从业起始日期, 从业起始日期, 从业日期, 开始从事信用评级的日期]
  en: [In credit rating since, Rating since]
language:
  zh: [邮件语言, 语言]
  en: [Language of mail, Language]
