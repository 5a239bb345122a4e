"""Send mail from a job, telling a server that is down for now from one that has said no."""

import smtplib
import ssl
from functools import cached_property

from django.conf import settings
from django.core.mail import send_mail
from django.core.mail.backends.smtp import EmailBackend
from django.utils.translation import gettext as _

from core.jobs import OutageError
from core.refusals import Refusal


class Backend(EmailBackend):
    @cached_property
    def ssl_context(self) -> ssl.SSLContext:
        context = ssl.create_default_context()
        if settings.CA_FILE:
            context.load_verify_locations(settings.CA_FILE)
        return context


def send(to: str, subject: str, body: str) -> None:
    try:
        send_mail(f"[Notchbook] {subject}", body, None, [to])
    except (OSError, ValueError) as error:
        message = _("The mail could not be sent: %(cause)s") % {"cause": error}
        raise (OutageError if _is_temporary(error) else Refusal)(message) from error


def _is_temporary(error: Exception) -> bool:
    """A 4xx reply, or a network fault. A bad address, certificate or TLS setting needs a person."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code < 500 for code, _reply in error.recipients.values())
    if isinstance(error, smtplib.SMTPResponseException):
        return error.smtp_code < 500
    if isinstance(error, smtplib.SMTPServerDisconnected | ssl.SSLEOFError | ssl.SSLZeroReturnError):
        return True
    return not isinstance(error, smtplib.SMTPException | ssl.SSLError | ValueError)
