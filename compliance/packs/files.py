"""A pack's stored files, byte for byte: reports, their certificates, and source material."""

from compliance.packs.members import Members, as_json, fields_of
from core.files.names import portable_name
from core.files.storage import read_file
from ratings.models import EarlierReport, Rating
from reports.models import Report

CERTIFICATE_FIELDS = ("holder", "authority", "self_signed", "sha256", "valid_from", "valid_until")


def file_members(rating: Rating) -> Members:
    reports = list(rating.reports.select_related("file", "supersedes", "certificate").order_by("id"))
    yield "reports.json", as_json([_particulars(report) for report in reports])
    for report in reports:
        yield "reports/" + portable_name(f"{report.number}.pdf"), read_file(report.file)
        if certificate := report.certificate:
            yield f"certificates/{certificate.sha256}.pem", certificate.chain.encode()
    for number, source in enumerate(rating.source_files.select_related("file").order_by("id"), start=1):
        yield "sources/" + portable_name(f"{number}-{source.file.name}"), read_file(source.file)
    # A voided one may be another issuer's.
    for earlier in (
        EarlierReport.objects.in_force().filter(event__issuer=rating.issuer).select_related("file")
    ):
        yield f"earlier-reports/{earlier.file.sha256}.pdf", read_file(earlier.file)


def _particulars(report: Report) -> dict[str, object]:
    return fields_of(report, "number", "language", "issued_on", "valid_until") | {
        "sha256": report.file.sha256,
        "supersedes": report.supersedes and report.supersedes.number,
        "approval": report.approval_id,
        "certificate": report.certificate and fields_of(report.certificate, *CERTIFICATE_FIELDS),
    }
