"""A 30-page report with 15 exhibits, warm, against bare WeasyPrint.

    python -m tests.benchmarks.rendering [ROUNDS]

Ours is all that a job does for a PDF: queries, tables, charts, templates, the check of characters, the child
and the signature. Bare is WeasyPrint alone on the finished HTML, with the same fonts and pictures, and with
the fonts and stylesheet loaded. Both are CPU time, which a busy machine hardly changes.
"""

import os
import statistics
import sys
import time
from pathlib import Path

import django

PAGES, MOST_RATIO, MOST_MEGABYTES = 30, 1.25, 500


def approved_report():
    from django.core.management import call_command

    from notchbook.demo.certificate import sign_and_seal_reports
    from tests.support.cast import make_cast
    from tests.support.committee import accepted_rating
    from tests.support.exhibits import papermaker_case
    from tests.support.long_report import write_long_report
    from tests.support.reports import approve

    call_command("migrate", verbosity=0)
    cast = make_cast()
    sign_and_seal_reports()
    rating = accepted_rating(cast, case=papermaker_case(), overrides=[("虚构的调整", -1, "虚构的理由。")])
    write_long_report(cast, rating, paragraphs=25)
    return approve(cast, rating)


def fresh_edition(approval):
    from reports.document import Edition
    from reports.issuing.publishing import next_imprint
    from reports.models import Approval

    approval = Approval.objects.get(id=approval.pk)
    return Edition.of_wording(approval.rating, approval, next_imprint(approval))


def bare_weasyprint(edition):
    from reports.document.composing import report_html, report_pictures
    from reports.rendering.process import font_environment, stylesheet

    os.environ.update(font_environment())
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    from reports.rendering.typesetter import OPTIONS

    class Pictures(URLFetcher):
        def fetch(self, url, headers=None):
            return URLFetcherResponse(url, pictures[url])

    html, pictures, fonts = report_html(edition), report_pictures(edition), FontConfiguration()
    assert html.count('<figcaption><span class="number">') == 15
    options = {"stylesheets": [CSS(string=stylesheet(), font_config=fonts)], **OPTIONS}
    return lambda: HTML(string=html, url_fetcher=Pictures()).write_pdf(font_config=fonts, **options)


def cpu_seconds():
    """Of this process and its renderer."""
    from reports.rendering.process import renderer

    ticks = Path(f"/proc/{renderer.warm_up().process.pid}/stat").read_text().split()[13:15]
    return time.process_time() + sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")


def timed(work):
    started = cpu_seconds()
    outcome = work()
    time.sleep(2)  # The child collects its garbage afterwards, which counts too.
    return cpu_seconds() - started, outcome


def main(rounds):
    from reports.issuing.publishing import signed_report

    approval = approved_report()
    bare = bare_weasyprint(fresh_edition(approval))
    bare()
    signed_report(fresh_edition(approval))
    ours, theirs, peak = [], [], 0
    for _ in range(rounds):
        seconds, rendered = timed(lambda: signed_report(fresh_edition(approval)))
        ours.append(seconds)
        peak = max(peak, rendered.peak_megabytes)
        theirs.append(timed(bare)[0])
    ratio = statistics.median(ours) / statistics.median(theirs)
    print(f"{rendered.pages} pages, {len(rendered.pdf) // 1024} KB, median of {rounds}")
    print(f"Notchbook {statistics.median(ours):.2f} s, bare WeasyPrint {statistics.median(theirs):.2f} s")
    print(f"ratio {ratio:.2f} (at most {MOST_RATIO}), renderer's peak {peak} MB (under {MOST_MEGABYTES})")
    return rendered.pages >= PAGES and ratio <= MOST_RATIO and peak < MOST_MEGABYTES


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)  # It makes its own data, in a throwaway folder.
    django.setup()
    sys.exit(not main(int(sys.argv[1]) if sys.argv[1:] else 7))
