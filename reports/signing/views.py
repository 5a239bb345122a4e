from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters

from accounts.access import SignedInRequest, role_required
from accounts.models import Agency, Role
from core.web.forms import posted, refusals_on
from core.web.parameters import whole_number
from reports.signing.actions import install_certificate, stop_signing
from reports.signing.keys import certificate_in_use, why_not_sign
from reports.signing.reading import LARGEST_FILE


class CertificateForm(forms.Form):
    file = forms.FileField(
        label=_("Certificate with its private key"),
        widget=forms.FileInput({"accept": ".pfx,.p12"}),
        help_text=_("A .pfx or .p12 file for signing documents, with an RSA or ECDSA key."),
    )
    password = forms.CharField(
        label=_("The file's password"),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("It opens the file once, and is not kept."),
    )


@sensitive_post_parameters("password")
@role_required(Role.ADMINISTRATOR)
def certificate_page(request: SignedInRequest) -> HttpResponse:
    if "stop" in request.POST:
        with refusals_on(request):
            stop_signing(request.user, whole_number(request.POST["stop"]))
            messages.success(request, _("Reports are no longer digitally signed."))
        return redirect("reports:certificate")
    form = CertificateForm(posted(request), request.FILES or None)
    if form.is_valid():
        with refusals_on(form):
            content = form.cleaned_data["file"].read(LARGEST_FILE + 1)
            install_certificate(request.user, content, form.cleaned_data["password"])
            messages.success(request, _("The certificate is installed. It signs each report from now on."))
            return redirect("reports:certificate")
    certificate, agency = certificate_in_use(), Agency.current()
    names = (agency.name_zh.casefold(), agency.name_en.casefold())
    context = {
        "form": form,
        "certificate": certificate,
        "why_not_sign": why_not_sign(),
        "other_holder": certificate and not any(name in certificate.holder.casefold() for name in names),
    }
    return render(request, "reports/certificate.html", context)
