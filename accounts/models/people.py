from typing import ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    ANALYST = "analyst", _("Analyst")
    REVIEWER = "reviewer", _("Reviewer")
    MEMBER = "member", _("Committee member")
    SECRETARY = "secretary", _("Committee secretary")
    HEAD = "head", _("Department head")
    METHODOLOGIST = "methodologist", _("Methodologist")
    COMPLIANCE = "compliance", _("Compliance")
    ADMINISTRATOR = "administrator", _("Administrator")


# A place on a rating opens its file only to someone who still holds one of these.
WORKING_ROLES = (Role.ANALYST, Role.REVIEWER, Role.MEMBER)
# These know of every rating: that it exists, its people and its stage.
OVERSEEING_ROLES = (Role.SECRETARY, Role.HEAD, Role.COMPLIANCE)
RATING_ROLES = (*WORKING_ROLES, Role.SECRETARY, Role.HEAD, Role.METHODOLOGIST)
READING_ROLES = (*RATING_ROLES, Role.COMPLIANCE)


class UserManager(BaseUserManager["User"]):
    def holding(self, role: Role) -> models.QuerySet["User"]:
        return self.filter(is_active=True, **{f"is_{role}": True})


class User(AbstractBaseUser):
    username = models.CharField(
        _("User name"), max_length=60, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(_("Full name"), max_length=80)
    email = models.EmailField(_("E-mail"), blank=True)
    language = models.CharField(_("Language"), max_length=10, choices=settings.LANGUAGES, default="zh-hans")
    is_active = models.BooleanField(_("Active"), default=True)
    is_analyst = models.BooleanField(Role.ANALYST.label, default=False)
    is_reviewer = models.BooleanField(Role.REVIEWER.label, default=False)
    is_member = models.BooleanField(Role.MEMBER.label, default=False)
    is_secretary = models.BooleanField(Role.SECRETARY.label, default=False)
    is_head = models.BooleanField(Role.HEAD.label, default=False)
    is_methodologist = models.BooleanField(Role.METHODOLOGIST.label, default=False)
    is_compliance = models.BooleanField(Role.COMPLIANCE.label, default=False)
    is_administrator = models.BooleanField(Role.ADMINISTRATOR.label, default=False)
    rating_since = models.DateField(_("In credit rating since"), null=True, blank=True)

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        ordering = ["username"]
        constraints = [
            models.CheckConstraint(
                name="compliance_does_not_rate",
                condition=Q(is_compliance=False) | Q(**{f"is_{role}": False for role in RATING_ROLES}),
                violation_error_message=_("Compliance staff cannot hold a role that rates (art. 36)."),
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def roles(self) -> list[Role]:
        return [role for role in Role if getattr(self, f"is_{role}")]

    def has_role(self, *roles: Role) -> bool:
        """Whether this person is active and holds any of the roles."""
        return self.is_active and any(role in roles for role in self.roles)

    @property
    def reads_ratings(self) -> bool:
        return self.has_role(*READING_ROLES)
