"""Import a book of 20,000 rows while someone else keeps saving: time, peak memory and their longest wait.

    [DATABASE_URL=postgres://…] python -m tests.benchmarks.book [ISSUERS]

`manage.py import_book` runs in a process of its own, on a throwaway database. Exits with 1 past 60 s or
500 MB, or if a save waited 2 s.
"""

import json
import os
import random
import subprocess
import sys
import time
from datetime import date, timedelta

from tests.benchmarks.bench import p95, throwaway_database

MOST_SECONDS, MOST_MEGABYTES, LONGEST_WAIT = 60, 500, 2
PLACES = "东南西北中安平宁华泰兴盛昌隆源德瑞丰恒信远大新金银海江河山林云星光明天宝利达通顺"


def invented_book(count):
    """For 1,500 issuers: ten years of ratings, 4,000 graded bonds, withdrawals and defaults."""
    from core.files.spreadsheets import Sheet
    from methodologies.engine import GRADES

    rng = random.Random(1)
    pairs = [first + second for first in PLACES for second in PLACES]
    names = [f"虚构{pairs[n % len(pairs)]}{n // len(pairs) + 1}号实业有限公司" for n in range(count)]
    issuers = [(name, "制造业", "福建", "lead", "second", "pengyuan-corporate") for name in names]
    ratings = [
        (name, date(2025 - back, 6, rng.randint(1, 30)), rng.choice(GRADES[:6]), "稳定")
        for index, name in enumerate(names)
        for back in range(10 if index % 2 else 9)
    ]
    rng.shuffle(ratings)
    bonds = []
    for number in range(count * 8 // 3):
        issued = date(2018, 1, 1) + timedelta(days=rng.randrange(2500))
        terms = (issued, issued + timedelta(days=3650), rng.randint(1, 20), rng.randint(3, 7))
        bonds.append(
            (names[number % count], f"虚构债{number}", f"{100000 + number}.IB", *terms, issued, "AA+")
        )
    ends = [(name, date(2025, 9, 1)) for name in names[: count // 6]]
    of_bonds = "发行人 债券简称 债券代码 起息日期 到期日期 发行总额(亿元) 票面利率 评级日期 债项级别"
    return [
        Sheet("主体", ["公司名称", "行业", "地区", "项目负责人", "项目组", "评级方法"], issuers),
        Sheet("评级", ["公司名称", "评级日期", "主体级别", "评级展望"], ratings),
        Sheet("债券", of_bonds.split(), bonds),
        Sheet("终止", ["公司名称", "终止日期"], ends[::2]),
        Sheet("违约", ["公司名称", "违约日期"], ends[1::2]),
    ]


def main(count):
    from django.conf import settings

    from accounts.people.actions import update_profile
    from core.files.spreadsheets import write_xlsx
    from notchbook.paths import ROOT
    from tests.support.cast import make_cast
    from tests.support.processes import on_this_database

    cast, sheets, path = make_cast(), invented_book(count), settings.DATA_DIR / "book.xlsx"
    path.write_bytes(write_xlsx(*sheets))
    environment = on_this_database(settings.DATA_DIR / "logs").environment
    waits, start = [], time.perf_counter()
    command = [sys.executable, ROOT / "manage.py", "import_book", "--json", path]
    with (settings.DATA_DIR / "report.json").open("w+") as out:
        importer = subprocess.Popen(command, env=environment, stdout=out)
        while not (ended := os.wait4(importer.pid, os.WNOHANG))[0]:
            before = time.perf_counter()
            update_profile(cast.head, email=f"head{len(waits)}@example.com")
            waits.append(time.perf_counter() - before)
            time.sleep(0.2)
        seconds, usage = time.perf_counter() - start, ended[2]
        out.seek(0)
        report = json.load(out)
    assert not report["errors"], report["errors"][:5]
    assert report["added"]["ratings"] == len(sheets[1].rows)
    megabytes = usage.ru_maxrss / 1024
    print(f"{sum(len(sheet.rows) for sheet in sheets)} rows added {report['added']}")
    print(f"{seconds:.1f} s ({usage.ru_utime + usage.ru_stime:.1f} s of CPU), {megabytes:.0f} MB")
    print(f"{len(waits)} saves meanwhile: p95 {p95(waits):.2f} s, longest {max(waits):.2f} s")
    return seconds > MOST_SECONDS or megabytes > MOST_MEGABYTES or max(waits) > LONGEST_WAIT


if __name__ == "__main__":
    with throwaway_database():
        failed = main(int(sys.argv[1]) if len(sys.argv) > 1 else 1500)
    sys.exit(failed)
