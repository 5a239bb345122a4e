"""`backup`, `restore` and `verify` on an agency of a tenth of the size, and then of the whole.

    python -m tests.benchmarks.backup [MEGABYTES]

Three quarters are stored files that do not compress: 20,000 small ones in the default 2,400 MB, and filings
of up to 200 MB. The rest is rows: imported history, long comments, their audit entries, and previews of 5 MB.
Exits with 1 if a command's peak memory grows by more than the zip's list of files accounts for.
"""

import random
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import nullcontext
from pathlib import Path

from tests.benchmarks.bench import throwaway_database

MB = 10**6
LARGEST_FILE, PREVIEW, COMMENT = 200 * MB, 5 * MB, 50_000
NOISE_MB, BYTES_A_FILE = 25, 2000
# A child's peak starts from its parent's size, so a small process stands between.
MEASURING = """import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=sys.stderr)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_maxrss * 1024, usage.ru_utime + usage.ru_stime)
sys.exit(status)"""
chance = random.Random(1)


def grow(cast, megabytes):
    from core import clock
    from core.audit import action, seal
    from core.files.storage import keep_file, write_file
    from ratings.comments.actions import EVENTS
    from ratings.models import Comment, Issuer
    from reports.models import Preview
    from tests.support.cast import started_rating
    from tests.support.history import entry, imported
    from tests.support.reports import issued_rating

    size = megabytes * MB
    sizes = [45_000] * (size // 120_000)
    large = size * 3 // 4 - sum(sizes)
    sizes += [LARGEST_FILE] * (large // LARGEST_FILE) + [large % LARGEST_FILE]
    keep_all = action(lambda files: [keep_file(None, file) for file in files])
    for start in range(0, len(sizes), 500):
        keep_all([write_file("虚构.pdf", chance.randbytes(each)) for each in sizes[start : start + 500]])
    for _ in range(megabytes // 100 + 1):
        rating = issued_rating.__wrapped__(cast)
    for _ in range(size // 10 // PREVIEW):
        pdf = chance.randbytes(PREVIEW)
        Preview.objects.create(
            rating=started_rating(cast), user=cast.lead, pdf=pdf, pages=1, rendered_at=clock.now()
        )
    for _ in range(size // 10 // COMMENT):
        remark = Comment(rating=rating, author=cast.lead, text=chance.randbytes(COMMENT // 2).hex())
        seal(cast.lead, EVENTS[Comment.Step.OPENED], remark, rating_id=rating.pk)
    for _ in range(megabytes // 12):
        names = [f"虚构{chance.getrandbits(64)}公司" for _ in range(25)]
        issuers = Issuer.objects.bulk_create(Issuer(name=name) for name in names)
        imported(cast, [entry(one, f"{year}-06-20", "AA") for one in issuers for year in range(2000, 2020)])


def measure(site, *arguments):
    from notchbook.paths import ROOT

    command = [sys.executable, "-c", MEASURING, sys.executable, ROOT / "manage.py", *arguments]
    start = time.perf_counter()
    done = subprocess.run(command, env=site.environment, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    peak, processor = map(float, done.stdout.split())
    seconds = time.perf_counter() - start
    print(
        f"  {arguments[0]:<8}{seconds:>6.0f} s {processor:>6.0f} s of processor {peak / MB:>6.0f} MB",
        flush=True,
    )
    return peak / MB


def round_trip():
    """The number of stored files, and each command's peak. `restore` ends by verifying what it restored."""
    from django.apps import apps
    from django.db import connection
    from django.db.models import Sum

    from core.models import StoredFile
    from tests.support.processes import Installation, new_database, on_this_database, postgresql_url

    postgresql = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
        cursor.execute(
            "SELECT pg_database_size(current_database())"
            if postgresql
            else "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
        )
        (database,) = cursor.fetchone()
    files, stored = StoredFile.objects.count(), StoredFile.objects.aggregate(all=Sum("size"))["all"]
    rows = sum(model._base_manager.count() for model in apps.get_models())
    print(f"{files:,} files of {stored / MB:,.0f} MB; {rows:,} rows of {database / MB:,.0f} MB")
    with tempfile.TemporaryDirectory() as name, new_database() if postgresql else nullcontext() as empty:
        folder = Path(name)
        site = on_this_database(folder)
        copy = Installation(folder, folder / "restored", DATABASE_URL=postgresql_url(empty) if empty else "")
        peaks = [
            measure(site, "backup", folder / "backup.zip"),
            measure(copy, "restore", folder / "backup.zip"),
            measure(site, "verify"),
        ]
        print(f"  The zip has {(folder / 'backup.zip').stat().st_size / MB:,.0f} MB.")
    return files, peaks


def main(megabytes=2400):
    if shutil.disk_usage(tempfile.gettempdir()).free < (needed := 5 * megabytes) * MB:
        raise SystemExit(f"This needs {needed:,} MB free in {tempfile.gettempdir()}.")
    with throwaway_database():
        from tests.support.cast import make_cast

        cast = make_cast()
        grow(cast, megabytes // 10)
        few, small = round_trip()
        grow(cast, megabytes - megabytes // 10)
        many, large = round_trip()
    growth = max(after - before for before, after in zip(small, large, strict=True))
    allowed = NOISE_MB + (many - few) * BYTES_A_FILE / MB
    print(f"Peak memory grew by at most {growth:.0f} MB; {allowed:.0f} MB is allowed.")
    return int(growth > allowed)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
