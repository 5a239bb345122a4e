"""Making and changing drafts."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from core.web.forms import posted, refusals_on
from core.web.shared_forms import OPENED, merge_with_saved
from methodologies.drafts.actions import copy_version, discard_draft, save_draft, upload_draft, why_not_edit
from methodologies.drafts.editing import form_for
from methodologies.drafts.examples import moved_examples, update_examples
from methodologies.drafts.forms import UploadForm
from methodologies.engine import dump_source, parse_source
from methodologies.versions.faults import FaultyDefinition
from methodologies.versions.frame import version_page, visible_version


@contextmanager
def _faults_on(form: forms.Form) -> Iterator[None]:
    with refusals_on(form):
        try:
            yield
        except FaultyDefinition as faulty:
            for message in faulty.messages:
                form.add_error(None, message)


@role_required(Role.METHODOLOGIST)
@require_POST
def copy(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = copy_version(request.user, visible_version(request.user, pk))
    messages.success(
        request, _("This is your draft. Use the Edit button beside whatever you want to change.")
    )
    return redirect(draft)


@role_required(Role.METHODOLOGIST)
def upload(request: SignedInRequest) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        with _faults_on(form):
            return redirect(upload_draft(request.user, form.cleaned_data["source"], form.reason))
    return render(request, "methodologies/upload.html", {"form": form})


@role_required(Role.METHODOLOGIST)
def replace(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = visible_version(request.user, pk)
    initial = {"source": draft.source, "seen": draft.sha256}
    form = UploadForm(posted(request), request.FILES or None, initial=initial)
    stale = form.is_bound and form.data.get("seen") != draft.sha256
    if not form.is_bound or form.is_valid():
        # Validating has moved an uploaded file's text into `source`, where it can be merged.
        form.files = MultiValueDict()
        merge_with_saved(form, stale=stale)
        form.data = {**dict(form.data.items()), "seen": draft.sha256}
    else:
        form.fields[OPENED] = forms.Field(widget=forms.HiddenInput, required=False)
    if form.is_valid():
        with _faults_on(form):
            source = form.cleaned_data["source"]
            save_draft(request.user, draft, draft.sha256, source, form.reason, whole_file=True)
            messages.success(request, _("The draft is saved."))
            return redirect(draft)
    context = {"form": form, "version": draft, "why_not": why_not_edit(draft)}
    return render(request, "methodologies/upload.html", context)


@role_required(Role.METHODOLOGIST)
def edit(request: SignedInRequest, pk: int, section: str, name: str = "") -> HttpResponse:
    draft, path = visible_version(request.user, pk), (section, name) if name else (section,)
    document, seen = parse_source(draft.source), draft.sha256
    form_class = form_for(document, path)
    if form_class is None:
        raise Http404
    form = form_class(posted(request), document, draft.definition, path)
    back = f"{draft.get_absolute_url()}#{'-'.join(path)}"
    form.take_in_saved_changes()
    if form.is_valid():
        with _faults_on(form):
            form.apply()
            if document != parse_source(draft.source):
                save_draft(request.user, draft, seen, dump_source(document), form.text("why"))
                messages.success(request, _("The draft is saved."))
            return redirect(back)
    context = {"form": form, "version": draft, "back": back, "why_not": why_not_edit(draft)}
    return render(request, "methodologies/edit.html", context)


@role_required(Role.METHODOLOGIST)
def examples(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = visible_version(request.user, pk)
    if request.method == "POST":
        with refusals_on(request):
            update_examples(request.user, draft, request.POST.get("seen", ""))
            messages.success(request, _("The worked examples now expect what the draft gives."))
            return redirect(draft)
    return version_page(request, "examples", draft, moved=moved_examples(draft))


@role_required(Role.METHODOLOGIST)
@require_POST
def discard(request: SignedInRequest, pk: int) -> HttpResponse:
    with refusals_on(request):
        discard_draft(request.user, visible_version(request.user, pk))
        messages.success(request, _("The draft is discarded."))
    return redirect("methodologies:list")
