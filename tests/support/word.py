"""Invented Word files, as Word writes them, and a rating whose text has one of everything."""

import shutil
import subprocess
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from ratings.write_up.chapters.pictures import add_picture, read_picture
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import doc, exhibit, heading, node, paragraph, table, text
from ratings.write_up.page.manuscripts import Manuscript
from ratings.write_up.word.importing.actions import import_word
from ratings.write_up.word.importing.converting import Conversion
from ratings.write_up.word.importing.plans import Plan
from ratings.write_up.word.reading.document import read_document
from tests.support.chapters import picture_bytes
from tests.support.needs import unavailable
from tests.support.worksheets import filled_rating, worksheet_of

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
SPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    f'xmlns:r="{OFFICE}/relationships" xmlns:m="{OFFICE}/math" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" '
    'xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
# Chinese Word gives its built-in styles numbers for ids.
STYLES = "".join(
    f'<w:style w:type="paragraph" w:styleId="{n}"><w:name w:val="heading {n}"/></w:style>' for n in (1, 2, 3)
)
LEVELS = {
    1: [("chineseCountingThousand", "%1、"), ("chineseCounting", "（%2）")],
    2: [("decimal", "%1."), ("bullet", "\uf0b7")],
}
NUMBERING = "".join(
    f'<w:abstractNum w:abstractNumId="{key}">'
    + "".join(
        f'<w:lvl w:ilvl="{n}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
        f'<w:lvlText w:val="{label}"/></w:lvl>'
        for n, (form, label) in enumerate(levels)
    )
    + f'</w:abstractNum><w:num w:numId="{key}"><w:abstractNumId w:val="{key}"/></w:num>'
    for key, levels in LEVELS.items()
)


def r(words, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{words}</w:t></w:r>'


def p(*content, style="", number=None, properties=""):
    runs = "".join(part if part.startswith("<") else r(part) for part in content)
    properties += f'<w:pStyle w:val="{style}"/>' if style else ""
    if number:
        properties += f'<w:numPr><w:ilvl w:val="{number[1]}"/><w:numId w:val="{number[0]}"/></w:numPr>'
    return f"<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>"


def tc(content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content if content.startswith('<') else p(content)}</w:tc>"


def tbl(*rows):
    cells = ("".join(cell if cell.startswith("<w:t") else tc(cell) for cell in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


def drawing(content):
    frame = '<wp:extent cx="2900000" cy="1500000"/>'
    frame += f"<a:graphic><a:graphicData>{content}</a:graphicData></a:graphic>"
    return f"<w:r><w:drawing><wp:inline>{frame}</wp:inline></w:drawing></w:r>"


def image(name, crop="", way="embed"):
    fill = f'<a:blip r:{way}="{name}"/><a:srcRect {crop}/>'
    return drawing(f"<pic:pic><pic:blipFill>{fill}</pic:blipFill></pic:pic>")


def docx(*blocks, **parts):
    """A part's name is its id too, and without digits its kind. `outside` links to an invented address."""
    parts = {"styles": STYLES, "numbering": NUMBERING} | parts
    links = [(name, name.rstrip("0123456789"), f'Target="{name}"') for name in parts]
    links.append(("outside", "hyperlink", 'Target="https://outside.invalid/" TargetMode="External"'))
    files = {
        "_rels/.rels": _links([("main", "officeDocument", 'Target="word/document.xml"')]),
        "word/_rels/document.xml.rels": _links(links),
        "word/document.xml": f"<w:document {SPACES}><w:body>{''.join(blocks)}</w:body></w:document>",
    }
    for name, content in parts.items():
        files[f"word/{name}"] = (
            content if isinstance(content, bytes) else f"<w:part {SPACES}>{content}</w:part>"
        )
    return zipped(files)


def _links(links):
    each = (f'<Relationship Id="{n}" Type="{OFFICE}/relationships/{kind}" {to}/>' for n, kind, to in links)
    return f"<Relationships>{''.join(each)}</Relationships>"


def zipped(files):
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def unzipped(content):
    with ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def manuscript_of(rating):
    return Manuscript.working(worksheet_of(rating).rating)


def plan_of(rating, content, **chosen):
    """Read in this process, which is quicker."""
    manuscript = manuscript_of(rating)
    return Plan("虚构.docx", Conversion(read_document(content), manuscript), manuscript, chosen)


def notices(plan):
    return [*plan.conversion.notices, *(notice for part in plan.parts for notice in part.notices)]


def bring_in(cast, rating, content, **chosen):
    plan = plan_of(rating, content, **chosen)
    import_word(cast.lead, rating, plan, "0" * 64)
    return [notice.message for notice in notices(plan)]


def through_libreoffice(content, folder, to="docx"):
    program = shutil.which("soffice") or unavailable("LibreOffice is not on PATH")
    (source := folder / "report.docx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", to, "--outdir", folder / "saved", source]
    subprocess.run(command, check=True, capture_output=True, timeout=240)
    return (folder / "saved" / f"report.{to}").read_bytes()


def live(line, period="", show="value"):
    return node("live", line=line, period=period, show=show, language="zh")


def written_rating(cast):
    rating = filled_rating(cast)
    year = manuscript_of(rating).live.facts.years[-1]
    photograph = add_picture(cast.lead, rating, read_picture("厂区", picture_bytes("JPEG", colour="teal")))

    def cell(words, kind="tableCell", colspan=1, rowspan=1):
        return node(kind, paragraph(words), colspan=colspan, rowspan=rowspan)

    def item(words, *more):
        return node("listItem", paragraph(words), *more)

    merged = node(
        "table",
        node("tableRow", cell("板块", "tableHeader", rowspan=2), cell("收入", "tableHeader", colspan=2)),
        node("tableRow", cell("上年", "tableHeader"), cell("本年", "tableHeader")),
        node("tableRow", cell("合计"), cell("1,204.50"), cell(live("total_assets", year, "number"))),
    )
    sales = table([["产品", "收入（亿元）"], ["文化纸", "12.50"], ["包装纸", "30"], ["纸浆", "0"]])
    holders = table([["股东", "持股比例"], ["虚构控股", "60%"], ["虚构基金 & 合伙", "40%"]])
    nested = node("bulletList", item("产能"), item("能耗", node("orderedList", item("煤"), start=1)))
    issuer = doc(
        heading("（一）股权结构"),
        paragraph(
            text("股权稳定。", "bold"), "CO", text("2", "subscript"), node("footnote", text="虚构的脚注")
        ),
        node("orderedList", item("第三点", paragraph("续段"), nested), item("第四点"), start=3),
        node("orderedList", item("另起一组"), start=1),
        exhibit(merged, "分板块收入", "公司提供"),
        exhibit(table([["甲", "乙"], ["丙", ""]])),
        exhibit(node("picture", sha256=photograph, width=50), "厂区", "实地调研"),
        *(exhibit(sales, f"产品收入 {kind}", "公司提供", kind) for kind in ("pie", "bars", "columns")),
        exhibit(holders, "股权结构图", "公司提供", "ownership"),
    )
    bold = live("total_assets", year) | {"marks": [{"type": "bold"}]}
    financial = doc(
        paragraph(
            "资产总额为",
            bold,
            "，同比",
            live("total_assets", year, "change"),
            "。",
            node("reason", prompt="内部提示"),
        ),
        *(
            exhibit(node("standard", name=name), name, "审计报告")
            for name in ("key_financials", "capital_chart")
        ),
    )
    conclusion = doc(
        paragraph("评定主体信用等级为", live("grade.final"), "，展望为", live("grade.outlook"), "。")
    )
    for key, document in {"issuer": issuer, "financial": financial, "conclusion": conclusion}.items():
        write_chapter(cast.lead, rating, key, document)
    return rating
