"""The real child process, on small documents."""

import multiprocessing
import os
import signal
from io import BytesIO
from threading import Timer

import pytest
from PIL import Image
from pypdf import PdfReader

from reports.rendering.messages import LOGO_URL
from reports.rendering.process import RenderingError, render_pdf, renderer
from reports.rendering.unprintable import find_unprintable, spell_out_unprintable, tidy


def test_the_child_stays_warm_reports_progress_and_repeats_its_bytes():
    told = []
    first = render_pdf("<p>信用评级</p>", on_progress=told.append)
    child = renderer.child
    assert render_pdf("<p>信用评级</p>").pdf == first.pdf
    assert renderer.child is child
    assert len(told) > 2
    assert told == sorted(told)


@pytest.mark.long
def test_a_stuck_render_is_killed_at_the_limit_and_the_next_one_works(settings):
    stuck = renderer.warm_up().process
    os.kill(stuck.pid, signal.SIGSTOP)
    settings.RENDER_SECONDS = 0.2
    with pytest.raises(RenderingError, match="time limit"):
        render_pdf("<p>评级</p>" * 100_000)
    assert stuck.returncode == -signal.SIGKILL
    settings.RENDER_SECONDS = 120
    assert render_pdf("<p>评级</p>").pages == 1


@pytest.mark.long
def test_the_child_gives_way_and_its_limit_counts_only_its_own_work(settings):
    render_pdf("<p>评级</p>")
    child = renderer.child.process.pid
    assert os.getpriority(os.PRIO_PROCESS, child) == min(os.nice(0) + 10, 19)
    assert os.getsid(child) == os.getsid(0)
    settings.RENDER_SECONDS = 2
    os.kill(child, signal.SIGSTOP)
    Timer(2.5, os.kill, (child, signal.SIGCONT)).start()
    assert render_pdf("<p>评级</p>").pages == 1
    with pytest.raises(RenderingError, match="time limit"):
        render_pdf("<p>评级</p>" * 100_000)


@pytest.mark.long
def test_a_child_that_dies_midway_is_an_error():
    with pytest.raises(RenderingError, match="stopped unexpectedly"):
        render_pdf("<p>评级</p>" * 500, on_progress=lambda percent: renderer.child.process.kill())


@pytest.mark.long
def test_a_child_that_has_grown_is_replaced(settings):
    grown = renderer.warm_up().process
    settings.RENDERER_MEGABYTES = 1
    assert render_pdf("<p>评级</p>").pages == 1
    assert grown.returncode is not None
    assert renderer.child.process.poll() is None


@pytest.mark.long
def test_a_forked_daemon_such_as_a_celery_worker_gets_a_child_of_its_own():
    ours = renderer.warm_up().process.pid
    context = multiprocessing.get_context("fork")
    answers = context.SimpleQueue()
    worker = context.Process(
        target=lambda: answers.put((render_pdf("<p>评级</p>").pages, renderer.child.process.pid)), daemon=True
    )
    worker.start()
    worker.join()
    assert worker.exitcode == 0
    pages, theirs = answers.get()
    assert (pages, theirs == ours) == (1, False)


def test_nothing_but_the_orders_own_pictures_is_fetched(tmp_path):
    Image.new("RGB", (4, 4)).save(picture := tmp_path / "picture.png")
    for html in (f'<img src="{picture.as_uri()}">', f'<link rel="attachment" href="{picture.as_uri()}">'):
        with pytest.raises(RenderingError, match="not a bundled asset"):
            render_pdf(html)


def test_a_cmyk_logo_becomes_rgb_and_a_broken_one_fails():
    Image.new("CMYK", (3000, 300)).save(jpeg := BytesIO(), "JPEG")
    html = f'<div class="letterhead"><img src="{LOGO_URL}"></div>'
    [image] = PdfReader(BytesIO(render_pdf(html, {LOGO_URL: jpeg.getvalue()}).pdf)).pages[0].images
    stored = image.indirect_reference.get_object()
    assert (stored["/ColorSpace"], stored["/Width"], stored["/Interpolate"].value) == (
        "/DeviceRGB",
        2000,
        False,
    )
    with pytest.raises(RenderingError, match="could not be made"):
        render_pdf(html, {LOGO_URL: b"not a picture"})


def test_system_fonts_are_not_used_and_a_missing_glyph_fails():
    # Hebrew, which a system's usual fonts have and the report's lack.
    with pytest.raises(RenderingError, match=r"U\+05D0"):
        render_pdf("<p>\u05d0</p>")


def test_pasted_radicals_and_invisible_characters_are_mended_and_nothing_else(pages_of):
    html = tidy("<p>\u2f08\u2ea0币\u200b\x07\u2009①（Ａ）㎡ 人民</p>")
    assert html == "<p>人民币 ①（Ａ）㎡ 人民</p>"
    assert pages_of(render_pdf(html).pdf)[0].count("人民") == 2


def test_an_unprintable_character_is_located_and_spelt_out():
    html = "<body><h2>分析</h2><p>张\U00020000 &amp; 李\U00020000</p>"
    [found] = find_unprintable(html)
    assert (found.code, found.heading, found.context) == ("U+20000", "分析", "张\U00020000 & 李\U00020000")
    assert "张[U+20000]" in spell_out_unprintable(html)
