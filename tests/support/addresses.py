"""Every address, and who may use it. A URL that is not listed here fails `test_access`."""

from typing import NamedTuple

from django.urls import get_resolver, reverse

from ratings.models import BookImport
from ratings.statements.models import UploadedFile

# `analyst`, `reviewer`, `member` and `chair` are on every rating of `busy_agency`. `recused` attends its
# meetings, and has declared a conflict. `outsider` is an analyst, a reviewer and a member, on no rating.
TEAM = {"analyst"}
COMPLIANCE = {"compliance"}
ADMINISTRATOR = {"administrator"}
METHODOLOGIST = {"methodologist"}
HEAD = {"head"}
OVERSEERS = HEAD | {"secretary"}
ANALYSTS = TEAM | {"outsider"}
PARTICIPANTS = TEAM | {"reviewer", "member", "chair"}
INSIDE = PARTICIPANTS | COMPLIANCE
RATERS = INSIDE | {"outsider", "recused"}
READERS = RATERS | METHODOLOGIST | OVERSEERS
STAFF = READERS | ADMINISTRATOR
ANYONE = STAFF | {"visitor"}


class Address(NamedTuple):
    name: str
    args: list
    allowed: set

    @property
    def url(self):
        return reverse(self.name, args=self.args)


def people_of(world):
    cast = world.cast
    return {
        "visitor": None,
        "outsider": cast.outsider,
        "analyst": cast.lead,
        "reviewer": cast.reviewers[1],
        "member": cast.members[1],
        "chair": cast.chair,
        "recused": world.recused,
        "secretary": cast.secretary,
        "head": cast.head,
        "methodologist": cast.methodologist,
        "compliance": cast.compliance,
        "administrator": cast.administrator,
    }


def addresses(world):
    issuer, draft, person = [world.issuer.pk], [world.draft.pk], [world.newcomer.pk]
    open_, voting, signing = [world.returned.pk], [world.in_vote.pk], [world.signing.pk]
    issued, report, version = [world.issued.pk], [world.report.pk], [world.issued.version_id]
    recusal = world.in_vote.declarations.exclude(ground="").get()
    meeting = [world.in_vote.agenda_items.get().meeting_id]
    table = [
        ("accounts", "sign_in enter_code language forgotten_password health", [], ANYONE),
        ("accounts", "openid_start openid_return", [], ANYONE),
        ("accounts", "single_sign_on", [], ADMINISTRATOR),
        ("accounts", "set_password", ["MQ", "expired"], ANYONE),
        ("accounts", "home profile change_email change_password", [], STAFF),
        ("accounts", "set_up_two_step remove_two_step sign_out", [], STAFF),
        ("accounts", "tokens", [], STAFF),
        ("accounts", "new_token", [], READERS),
        ("accounts", "revoke_token", [world.token.pk], TEAM | ADMINISTRATOR),
        ("accounts", "all_tokens", [], ADMINISTRATOR | COMPLIANCE),
        ("api_reference", "page", [], ANYONE),
        ("accounts", "people add_person agency jobs", [], ADMINISTRATOR),
        ("accounts", "person set_active password_link reset_two_step", person, ADMINISTRATOR),
        ("accounts", "retry_job", [world.job.pk], ADMINISTRATOR),
        ("accounts", "access_changes", [], ADMINISTRATOR | COMPLIANCE),
        ("ratings", "list due issuers", [], READERS),
        ("ratings", "start", [], ANALYSTS | HEAD),
        ("ratings", "new_issuer issuer_names", [], ANALYSTS | HEAD | COMPLIANCE),
        ("book", "import template", [], COMPLIANCE),
        ("book", "void", [BookImport.objects.earliest("id").pk], COMPLIANCE),
        ("book", "staff staff_template", [], ADMINISTRATOR),
        ("ratings", "issuer issuer_conflict", issuer, READERS),
        ("ratings", "edit_issuer new_bond", issuer, ANALYSTS | HEAD | COMPLIANCE),
        ("ratings", "edit_bond", [*issuer, world.bond.pk], ANALYSTS | HEAD | COMPLIANCE),
        ("ratings", "earlier_rating suspend withdraw default", issuer, COMPLIANCE),
        ("ratings", "usual_team", issuer, HEAD | COMPLIANCE),
        ("ratings", "void_entry attach_report", [world.earlier_report.event_id], COMPLIANCE),
        ("ratings", "earlier_report", [world.earlier_report.pk], READERS),
        ("ratings", "void_report", [world.earlier_report.pk], COMPLIANCE),
        ("ratings", "bond", [world.bond.pk], READERS),
        ("ratings", "bond_graded bond_repaid bond_withdrawn bond_defaulted", [world.bond.pk], COMPLIANCE),
        ("ratings", "void_bond_entry", [world.bond_entry.pk], COMPLIANCE),
        ("ratings", "rating", issued, READERS),
        ("ratings", "rating", voting, INSIDE | OVERSEERS),
        ("ratings", "headroom papers", voting, INSIDE),
        ("ratings", "strike_out", [*open_, world.source.pk], TEAM | COMPLIANCE),
        ("ratings", "waive", [*open_, "visits"], TEAM),
        ("ratings", "stress_tests", [], HEAD | METHODOLOGIST | COMPLIANCE),
        ("ratings", "stress_progress", [world.stress_test.job_id], HEAD | METHODOLOGIST | COMPLIANCE),
        (
            "ratings",
            "stress_test export_stress_test",
            [world.stress_test.pk],
            HEAD | METHODOLOGIST | COMPLIANCE,
        ),
        ("compliance", "publishing publishing_many site site_zip", [], COMPLIANCE),
        ("compliance", "publishing_issuer", issuer, COMPLIANCE),
        ("ratings", "checklist", [], ADMINISTRATOR | COMPLIANCE),
        ("ratings", "source_file", [*open_, world.source.pk], INSIDE),
        ("ratings", "declare", voting, PARTICIPANTS),
        ("ratings", "choose_bonds attach recategorise retake_supporters", open_, TEAM),
        ("ratings", "people discontinue", open_, TEAM | HEAD | COMPLIANCE),
        (
            "worksheet",
            "edit new_version what_if steps captions undo ratios export_case revision statements",
            open_,
            INSIDE,
        ),
        ("worksheet", "save submit keep_regions keep_what_if remove_what_if", open_, TEAM),
        ("worksheet", "revision statements", issued, READERS),
        ("scenarios", "all", open_, INSIDE),
        ("scenarios", "all", voting, INSIDE),
        ("scenarios", "one reverse", [*open_, world.returned.worksheet.scenarios[0]["id"]], INSIDE),
        ("scenarios", "one", [*voting, world.in_vote.worksheet.scenarios[0]["id"]], INSIDE),
        ("scenarios", "add", open_, TEAM),
        (
            "scenarios",
            "save shock fill_forecast",
            [*open_, world.returned.worksheet.scenarios[0]["id"]],
            TEAM,
        ),
        ("scenarios", "remove", [*open_, 0], TEAM),
        ("worksheet", "regions", [], ANALYSTS | METHODOLOGIST),
        ("write_up", "edit read state chart", open_, INSIDE),
        ("exhibits", "live figures exhibits draft peers", open_, INSIDE),
        ("write_up", "read", voting, INSIDE),
        ("write_up", "read", issued, INSIDE),
        ("write_up", "chapter versions", [*open_, "financial"], INSIDE),
        ("write_up", "picture", [*open_, world.picture], INSIDE),
        ("write_up", "save confirm arrange upload_picture", open_, TEAM),
        ("write_up", "word_export", open_, INSIDE),
        ("write_up", "word_import word_paste", open_, TEAM),
        ("write_up", "comment", open_, PARTICIPANTS),
        ("write_up", "answer", [*open_, world.comment.pk], PARTICIPANTS),
        ("write_up", "outlines", [], ADMINISTRATOR | METHODOLOGIST),
        ("write_up", "outline", ["event"], ADMINISTRATOR | METHODOLOGIST),
        ("season", "export", [], READERS),
        ("season", "assign", [], HEAD),
        ("season", "order", [world.order.pk], HEAD),
        ("season", "deliveries", [], ANALYSTS | HEAD | COMPLIANCE),
        ("season", "delivery", [world.delivery.pk], ANALYSTS | HEAD | COMPLIANCE),
        ("season", "delivery", [world.vendor_preview.pk], TEAM),
        ("season", "take_offer", open_, TEAM),
        ("importing", "preview upload decide", open_, TEAM),
        ("importing", "waiting_page", [*open_, UploadedFile.objects.first().pk, 1], TEAM),
        ("importing", "page", [*open_, world.source.pk, 1], INSIDE),
        ("importing", "template export", open_, INSIDE),
        ("importing", "version_template", version, STAFF),
        ("importing", "captions", [], ANALYSTS | METHODOLOGIST | COMPLIANCE),
        ("importing", "forget", [world.caption.pk], ANALYSTS | METHODOLOGIST),
        ("committee", "meetings", [], RATERS | OVERSEERS),
        ("committee", "schedule", [], COMPLIANCE | {"member", "chair", "outsider", "recused", "secretary"}),
        ("committee", "meeting agenda meeting_minutes", meeting, INSIDE | OVERSEERS | {"recused"}),
        ("reports", "meeting_minutes_pdf", meeting, INSIDE | OVERSEERS | {"recused"}),
        ("committee", "reviews decide progress preview", voting, INSIDE),
        ("committee", "reviews decide minutes feedback", signing, INSIDE),
        ("committee", "decide minutes", issued, INSIDE),
        ("reports", "report preview preview_state preview_pdf progress minutes_pdf", signing, INSIDE),
        ("reports", "approve return", signing, {"chair"}),
        ("reports", "committee_paper", voting, INSIDE),
        ("reports", "certificate", [], ADMINISTRATOR),
        ("reports", "retry", signing, INSIDE),
        ("reports", "report", issued, READERS),
        ("reports", "drop_correction", issued, TEAM),
        ("reports", "take_over", issued, ANALYSTS),
        ("reports", "download", report, READERS),
        ("reports", "correct", report, TEAM),
        ("methodologies", "list", [], STAFF),
        ("methodologies", "version changes download", version, STAFF),
        ("methodologies", "upload", [], METHODOLOGIST),
        ("methodologies", "copy retire", version, METHODOLOGIST),
        ("methodologies", "replace examples discard start_impact", draft, METHODOLOGIST),
        ("methodologies", "edit", [*draft, "general"], METHODOLOGIST),
        ("methodologies", "edit", [*draft, "judgments", "brand"], METHODOLOGIST),
        ("methodologies", "version changes download", draft, METHODOLOGIST | COMPLIANCE),
        ("methodologies", "impact impact_progress approval", draft, METHODOLOGIST | COMPLIANCE),
        ("methodologies", "export_impact", draft, METHODOLOGIST | COMPLIANCE),
        ("compliance", "register register_xlsx register_csv reports_zip check_report", [], COMPLIANCE),
        ("compliance", "exceptions statistics statistics_xlsx trail verify", [], COMPLIANCE),
        ("compliance", "close_exception", ["recusals", recusal.pk], COMPLIANCE),
        ("compliance", "rating_trail", issued, INSIDE),
        ("compliance", "rating_trail", voting, INSIDE),
        ("compliance", "independence rotation independence_xlsx bar record_departure", [], COMPLIANCE),
        ("compliance", "lift_conflict", [recusal.pk], COMPLIANCE),
        ("compliance", "unbar", [world.barring.pk], COMPLIANCE),
        ("compliance", "link_records", issuer, COMPLIANCE),
        ("compliance", "consent", issued, COMPLIANCE),
        ("compliance", "pack back_test", issued, COMPLIANCE),
        ("compliance", "readable_copy", report, COMPLIANCE),
        ("compliance", "pack", voting, COMPLIANCE),
        ("compliance", "override_review", [*issued, world.issued.decisions.get().pk], COMPLIANCE),
        ("model_tests", "desk", [], COMPLIANCE),
        ("model_tests", "list", [], METHODOLOGIST | COMPLIANCE),
        ("model_tests", "start blank", version, METHODOLOGIST),
        ("model_tests", "run", [world.model_test.job_id], METHODOLOGIST | COMPLIANCE),
        ("model_tests", "test pdf export cases", [world.model_test.pk], METHODOLOGIST | COMPLIANCE),
        ("model_tests", "draft", [world.model_test.pk], METHODOLOGIST),
        ("demo", "switch tour bar filing", [], set()),
    ]
    return [
        Address(f"{app}:{name}", args, allowed)
        for app, names, args, allowed in table
        for name in names.split()
    ]


def api_operations(world, earlier_report):
    """Each operation's id, the id in its path, its scope, and who may call it with a token of every scope.

    The rows that it reads must have been made public.
    """
    reads = {
        "list_issuers list_bonds list_ratings list_reports list_earlier_reports list_changes": None,
        "get_issuer get_history": world.issuer.pk,
        "get_bond": world.bond.pk,
        "get_rating": world.issued.pk,
        "get_report download_report": world.report.pk,
        "download_earlier_report": earlier_report.pk,
    }
    return [
        *((name, pk, "read", READERS) for names, pk in reads.items() for name in names.split()),
        ("rate_case", None, "rate", READERS),
        ("send_statements", world.returned.pk, "statements", TEAM),
        ("send_statements", world.in_vote.pk, "statements", set()),
        ("get_rating", world.signing.pk, "read", set()),
        ("get_issuer", world.signing.issuer_id, "read", set()),
        ("get_history", world.signing.issuer_id, "read", set()),
        ("get_bond", world.signing.bonds.get().pk, "read", set()),
    ]


def all_url_names(patterns=None, namespace=None):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(entry, "url_patterns"):
            yield from all_url_names(entry.url_patterns, entry.namespace or namespace)
        else:
            yield f"{namespace}:{entry.name}"
