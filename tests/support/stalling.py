"""A process that suspends itself in the middle of an action. It prints what it is told on waking."""

import os
import signal

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "notchbook.settings"
django.setup()

from core.audit import action  # noqa: E402
from ratings.models import Issuer  # noqa: E402


@action
def stall():
    Issuer.objects.create(name="虚构停滞公司")
    os.kill(os.getpid(), signal.SIGSTOP)
    action(Issuer.objects.count)()


try:
    stall()
except Exception as error:
    print(f"Woke to {type(error).__name__}")
