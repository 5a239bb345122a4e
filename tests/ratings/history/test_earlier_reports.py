from datetime import date

from django.core.files.uploadedfile import SimpleUploadedFile

from ratings.history.actions import record_earlier_rating
from ratings.history.voiding import void_entry
from ratings.models import EarlierReport
from tests.support.history import PDF


def test_a_pdf_is_attached_once_marked_and_voided(cast, issuer, client_of):
    event = record_earlier_rating(cast.compliance, issuer, date(2020, 3, 1), "AA")
    desk, reader = client_of(cast.compliance), client_of(cast.lead)

    def attach(content):
        return desk.post(
            f"/issuers/history/{event.pk}/attach/", {"file": SimpleUploadedFile("旧报告.pdf", content)}
        )

    assert "is not a PDF" in attach(b"<html>Please sign in</html>").text
    assert "is cut short" in attach(PDF[:20]).text
    assert [attach(PDF).status_code for _click in range(2)] == [302, 302]
    url = f"/issuers/history/reports/{EarlierReport.objects.get().pk}/"
    assert "Not issued by Notchbook" in reader.get(issuer.get_absolute_url()).text
    assert reader.get(url).getvalue() == PDF
    desk.post(f"{url}void/", {"reason": "Another issuer's"})
    assert (reader.get(url).status_code, desk.get(url).getvalue()) == (404, PDF)
    attach(PDF)
    assert EarlierReport.objects.in_force().count() == 1
    void_entry(cast.compliance, event, "Mistyped")
    assert not EarlierReport.objects.in_force().exists()
    assert "not in force" in attach(PDF).text
