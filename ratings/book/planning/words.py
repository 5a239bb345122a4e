"""The words that books use for outlooks, actions and grounds. Errors offer the first of each."""

from ratings.book.reading.rows import words_for

OUTLOOKS = words_for(
    {
        "stable": "稳定 stable",
        "positive": "正面 积极 positive",
        "negative": "负面 消极 negative",
        "developing": "发展中 待定 待决 developing evolving",
    }
)
WATCHES = words_for(
    {
        "positive": "正面观察 列入正面观察名单 列入评级观察(可能调高) watch-positive",
        "negative": "负面观察 列入负面观察名单 列入评级观察(可能调低) watch-negative",
        "developing": "发展中观察 待定观察 列入观察名单 列入评级观察名单 列入信用评级观察名单 列入评级观察 "
        "列入评级观察(走势不明) 观察 评级观察 watch-developing",
    }
)
# A column of its own may also give just the direction, or only say whether.
WATCH_COLUMN = WATCHES | {word: value for word, value in OUTLOOKS.items() if value != "stable"}
WATCH_COLUMN |= words_for({"developing": "是 yes", "": "否 no"})
# These may stand in place of a grade.
ENDINGS = words_for(
    {
        "withdrawn": "终止 终止评级 撤销 撤销评级 撤回 WR WD withdrawn withdrawal",
        "suspended": "中止 中止评级 暂停 暂停评级 suspended suspension",
        "defaulted": "违约 实质违约 default defaulted",
        "repaid": "兑付 已兑付 到期兑付 提前兑付 repaid",
    }
)
# History works out for itself whether a grade is an upgrade.
ACTIONS = ENDINGS | words_for(
    {
        "graded": "维持 首次 首次评级 初评 初次评级 跟踪 跟踪评级 定期跟踪 不定期跟踪 "
        "调高 调低 上调 下调 调升 调降 "
        "不变 评定 授予 assigned affirmed upgraded downgraded upgrade downgrade initial graded"
    }
)
GROUNDS = words_for(
    {
        "material": "材料缺失 拒绝提供材料 未提供资料 material",
        "fees": "未支付评级费用 未付费 欠费 fees",
        "issuer_gone": "主体解散或破产 解散 破产 注销 issuer-gone",
        "debt_gone": "债项不再存续 债券已兑付 债券到期 债券兑付 debt-gone",
        "expired": "委托到期 合同到期 协议到期 expired",
        "other": "其他 other",
    }
)
