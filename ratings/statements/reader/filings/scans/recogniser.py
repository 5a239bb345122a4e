"""OCR of one page, with the models that come inside rapidocr's wheel. Only the OCR process imports this."""

from itertools import pairwise
from pathlib import Path
from typing import Any

import cv2
import onnxruntime
import pypdfium2
import rapidocr
from omegaconf import AnyNode

from ratings.statements.reader.filings.scans.picture import (
    Picture,
    Rectangle,
    lies_sideways,
    lone_phrases,
    prepare,
    without_seals,
)
from ratings.statements.reader.filings.scans.recognised import RecognisedPage

_LONG_SIDE = 2340  # A4 at 200 dpi.
_DETECTED_AT = 0.7  # Finding the print needs fewer pixels than reading it.
_MOST_PHRASES = 18
_LEGIBLE = 0.8
_MODELS = {"Det": "*_det_*.onnx", "Rec": "*_rec_*.onnx"}


class Recogniser:
    def __init__(self, threads: int) -> None:
        cv2.setNumThreads(1)
        # Left to load the models itself, rapidocr would download one that it finds missing or changed.
        folder = Path(rapidocr.__file__).parent / "models"
        settings: dict[str, Any] = {"Global.log_level": "error"}
        for step, name in _MODELS.items():
            model = str(max(folder.glob(name)))
            settings[f"{step}.model_path"] = model
            settings[f"{step}.session"] = AnyNode(_session(model, threads), flags={"allow_objects": True})
        self.engine: Any = rapidocr.RapidOCR(params=settings)

    def glance(self, page: pypdfium2.PdfPage) -> tuple[Picture, list[str]]:
        """The page set upright, and its headings: enough to tell whether it is worth reading."""
        grey = without_seals(page.render(scale=_LONG_SIDE / max(page.get_size())).to_numpy())
        first = 3 if lies_sideways(grey) else 0
        tried = []
        for turns in (first, (first + 2) % 4):
            picture = prepare(grey, turns)
            phrases = self._read(picture, lone_phrases(picture)[:_MOST_PHRASES])
            legible = sum(score for _text, score in phrases) / max(len(phrases), 1)
            tried.append((legible, picture, [text for text, _score in phrases]))
            if legible > _LEGIBLE or not phrases:
                break
        return max(tried, key=lambda one: one[0])[1:]

    def recognise(self, picture: Picture) -> RecognisedPage:
        small = cv2.resize(
            picture.pixels, None, fx=_DETECTED_AT, fy=_DETECTED_AT, interpolation=cv2.INTER_AREA
        )
        found = self.engine(small, use_det=True, use_cls=False, use_rec=False).boxes
        boxes = []
        for corners in [] if found is None else found / _DETECTED_AT:
            (left, top), (right, bottom) = corners.min(axis=0), corners.max(axis=0)
            boxes += _cut_at_rules((int(left), int(top), int(right), int(bottom)), picture.down)
        read = zip(boxes, self._read(picture, boxes), strict=True)
        words = [(text, *box, round(score, 3)) for box, (text, score) in read if text.strip()]
        height, width = picture.pixels.shape
        return RecognisedPage(width, height, picture.turns, picture.skew, words, picture.across, picture.down)

    def _read(self, picture: Picture, boxes: list[Rectangle]) -> list[tuple[str, float]]:
        found = []
        for left, top, right, bottom in boxes:
            crop = picture.pixels[max(top - 2, 0) : bottom + 2, max(left - 2, 0) : right + 2]
            read = self.engine(crop, use_det=False, use_cls=False, use_rec=True)
            found.append((read.txts[0], float(read.scores[0])) if getattr(read, "txts", None) else ("", 0.0))
        return found


def _session(model: str, threads: int) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.inter_op_num_threads = threads, 1
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")  # Idle threads free their cores.
    options.enable_cpu_mem_arena = False  # It would keep the memory of the largest page.
    options.log_severity_level = 4
    return onnxruntime.InferenceSession(model, options, providers=["CPUExecutionProvider"])


def _cut_at_rules(box: Rectangle, rules: list[Rectangle]) -> list[Rectangle]:
    """Amounts in neighbouring cells may be found as one run of print."""
    left, top, right, bottom = box
    margin, middle = bottom - top, (top + bottom) / 2
    crossing = ((rule[0] + rule[2]) // 2 for rule in rules if rule[1] < middle < rule[3])
    edges = [left, *sorted(x for x in crossing if left + margin < x < right - margin), right]
    return [(start, top, end, bottom) for start, end in pairwise(edges) if end - start > 3 and margin > 3]
