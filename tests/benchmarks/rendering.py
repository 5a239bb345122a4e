"""A 12-page report, warm, against bare WeasyPrint: `python -m tests.benchmarks.rendering [ROUNDS]`.

Ours is all that a job does for a PDF: queries, headroom, templates, the check of characters, and the child.
Bare is WeasyPrint alone on the finished HTML, with the same fonts, and with them and the stylesheet loaded.
"""

import os
import statistics
import sys
import time

import django

PAGES, MOST_RATIO, MOST_MEGABYTES = 12, 1.25, 300


def report_of_twelve_pages():
    from django.core.management import call_command

    from reports.document import Edition, render_report
    from reports.issuing.publishing import next_imprint
    from tests.support.cast import make_cast
    from tests.support.committee import accepted_rating
    from tests.support.long_text import analysis
    from tests.support.reports import align, approve

    call_command("migrate", verbosity=0)
    cast = make_cast()
    rating = accepted_rating(cast, overrides=[("虚构的调整", -1, "虚构的理由。")])
    for half_pages in range(1, 2 * PAGES):
        align(cast, rating, text={"analysis": analysis(half_pages / 2)})
        approval = approve(cast, rating)
        if render_report(Edition.of_wording(rating, approval, next_imprint(approval))).pages >= PAGES:
            break
    return approval


def fresh_edition(approval):
    from reports.document import Edition
    from reports.issuing.publishing import next_imprint
    from reports.models import Approval

    approval = Approval.objects.get(id=approval.pk)
    return Edition.of_wording(approval.rating, approval, next_imprint(approval))


def bare_weasyprint(html):
    from reports.rendering.process import font_environment, stylesheet

    os.environ.update(font_environment())
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    styles = [CSS(string=stylesheet(), font_config=fonts)]
    return lambda: HTML(string=html).write_pdf(stylesheets=styles, font_config=fonts, pdf_variant="pdf/a-2b")


def timed(work):
    started = time.perf_counter()
    outcome = work()
    return time.perf_counter() - started, outcome


def main(rounds):
    from reports.document import render_report, report_html

    approval = report_of_twelve_pages()
    bare = bare_weasyprint(report_html(fresh_edition(approval)))
    bare()
    ours, theirs, peak = [], [], 0
    for _ in range(rounds):
        seconds, rendered = timed(lambda: render_report(fresh_edition(approval)))
        ours.append(seconds)
        peak = max(peak, rendered.peak_megabytes)
        time.sleep(0.5)  # The child collects its garbage, which must not slow the other side.
        theirs.append(timed(bare)[0])
    ratio = statistics.median(ours) / statistics.median(theirs)
    print(f"{rendered.pages} pages, {len(rendered.pdf) // 1024} KB, median of {rounds}")
    print(f"Notchbook {statistics.median(ours):.2f} s, bare WeasyPrint {statistics.median(theirs):.2f} s")
    print(f"ratio {ratio:.2f} (at most {MOST_RATIO}), renderer's peak {peak} MB (under {MOST_MEGABYTES})")
    return ratio <= MOST_RATIO and peak < MOST_MEGABYTES


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)  # It makes its own data, in a throwaway folder.
    django.setup()
    sys.exit(not main(int(sys.argv[1]) if sys.argv[1:] else 7))
