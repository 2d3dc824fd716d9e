# SPDX-License-Identifier: MIT
"""What `show` makes of fills, text, lines and photographs, on glass of few inks."""

import os
from pathlib import Path

import numpy
import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from colours import BLACK, BLUE, GREEN, RED, WHITE, colour_noise
from harness import Daemon

SIZE = (240, 160)
YELLOW = (255, 255, 0)
BASES = {"mono": "waveshare-4in2-v2", "red": "waveshare-7in5b-v2", "six": "spectra6-800x480"}
EVERY_GLASS = pytest.mark.parametrize("panel", BASES)


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    models = {name: {"base": base, "width": SIZE[0], "height": SIZE[1]} for name, base in BASES.items()}
    models["six"]["init"] = ["AA 49 55 20 08 09 18", "01 3F", "00 5F 69", "50 3F", "61 00 F0 00 A0"]
    papers = {**{name: name for name in BASES}, "large": "waveshare-4in2-v2", "tall": "waveshare-2in13b-v4"}
    panels = {name: {"model": model, "source": {"type": "file"}, "refresh": {"settle": 0, "min_interval": 0}}
              for name, model in papers.items()}
    panels["oled"] = {"model": "ssd1306-128x64", "source": {"type": "file"}}
    running = Daemon(tmp_path_factory.mktemp("places"), panels, flags=("--simulate", "--speed", "1000"), models=models)
    yield running.start()
    running.close()


@pytest.fixture
def show(daemon):
    def dots(panel, picture, *options, name="picture.png"):
        picture.save(daemon.folder / name)
        dots.said = daemon.ctl("show", panel, daemon.folder / name, *options).stderr
        daemon.request("sync", panel=panel)
        daemon.ctl("snapshot", panel, daemon.folder / "glass.ppm")
        return numpy.asarray(Image.open(daemon.folder / "glass.ppm").convert("RGB"))

    return dots


def field_case(name):
    if not os.environ.get("GLASSD_REFERENCE"):
        pytest.skip("needs $GLASSD_REFERENCE")
    return Image.open(Path(os.environ["GLASSD_REFERENCE"], "field-cases", name))


def share(dots, ink):
    return (dots == ink).all(axis=-1).mean()


def lettering(text, height, size=SIZE, at=(6, 6)):
    """How much of each dot the text covers."""
    cover = Image.new("L", size)
    ImageDraw.Draw(cover).text(at, text, 255, ImageFont.truetype("DejaVuSans.ttf", height))
    return cover


def page(ground, ink="black", cover=None):
    picture = Image.new("RGB", cover.size if cover else SIZE, ground)
    picture.paste(ink, mask=cover or lettering("14:30", 24))
    return picture


def photograph(size):
    """Soft shapes in all colours, with grain."""
    shapes = colour_noise((5, 4), seed=3).resize(size, Image.BICUBIC)
    return Image.blend(shapes, colour_noise(size), 0.05)


def grown(mask, dots=1):
    return numpy.asarray(Image.fromarray(mask.astype("uint8")).filter(ImageFilter.MaxFilter(2 * dots + 1))) > 0


def pieces(mask):
    left, count = set(zip(*mask.nonzero())), 0
    while left:
        count += 1
        todo = [left.pop()]
        while todo:
            y, x = todo.pop()
            near = {(y + v, x + u) for v in (-1, 0, 1) for u in (-1, 0, 1)} & left
            left -= near
            todo += near
    return count


def assert_whole_strokes(inked, cover):
    """All that a cut at half has, in no more pieces, hardly bolder, and nothing beside the text."""
    cover = numpy.asarray(cover)
    cut = cover >= 140
    assert inked[cut].mean() > 0.99
    assert pieces(inked) <= pieces(cover >= 128)
    assert inked.sum() < 1.5 * cut.sum()
    assert not inked[cover == 0].any()


@EVERY_GLASS
@pytest.mark.parametrize("ground, ink, wanted", [("#fafafa", "#212121", WHITE), ("#f0f0f0", "black", WHITE),
                                                 ("#f5f7fa", "navy", WHITE), ("#1e1e1e", "#e0e0e0", BLACK)])
def test_a_ground_that_is_nearly_an_ink_is_that_ink(show, panel, ground, ink, wanted):
    assert share(show(panel, page(ground, ink))[40:], wanted) == 1


def test_so_is_the_ground_of_a_jpeg_and_of_a_shrunk_page(show):
    cover = lettering("14:30", 24)
    far = ~grown(numpy.asarray(cover) > 0, 2)
    large = page("#f5f5f5", cover=lettering("14:30", 60, (600, 400), (15, 15)))

    assert share(show("mono", page("#f5f5f5", cover=cover), name="picture.jpg")[far], WHITE) > 0.9995
    assert share(show("mono", large)[far], WHITE) == 1


@pytest.mark.parametrize("panel, fill, wanted", [
    ("red", "#d32f2f", RED), ("red", "#cc0000", RED), ("red", "#dc3545", RED), ("six", "#d32f2f", RED),
    ("six", "#1976d2", BLUE), ("six", "#2e7d32", GREEN), ("six", "#ffeb3b", YELLOW)])
def test_a_strong_fill_is_solid_and_its_text_whole(show, panel, fill, wanted):
    cover = lettering("Frost tonight", 14)
    ink = BLACK if wanted == YELLOW else WHITE
    dots = show(panel, page(fill, ink, cover))

    assert share(dots, wanted) + share(dots, ink) == pytest.approx(1)
    assert_whole_strokes((dots == ink).all(axis=-1), cover)


@pytest.mark.parametrize("panel, ground, ink, wanted", [
    ("mono", "black", "white", WHITE), ("mono", "white", "black", BLACK), ("mono", "white", "#9e9e9e", BLACK),
    ("mono", "#121212", "#808080", WHITE), ("mono", "white", "#ff9800", BLACK),
    ("six", "white", "#ffc107", RED), ("mono", "black", "#d32f2f", WHITE),
    ("red", "white", "#d32f2f", RED), ("red", "white", "#1976d2", BLACK), ("six", "white", "#757575", BLACK),
    ("six", "white", "#1976d2", BLUE), ("six", "white", "#2e7d32", GREEN), ("six", "white", "#ff9800", RED),
    ("oled", "black", "white", WHITE)])
def test_small_smoothed_text_keeps_whole_strokes(show, panel, ground, ink, wanted):
    size = (128, 64) if panel == "oled" else SIZE
    cover = Image.new("L", size)
    for row, height in enumerate((10, 11, 13)):
        cover.paste(255, mask=lettering("Mill Lane 8, until 15:00", height, size, (3, 3 + 18 * row)))

    assert_whole_strokes((show(panel, page(ground, ink, cover)) == wanted).all(axis=-1), cover)


def test_pale_text_is_not_dotted_as_a_pale_line_is(show):
    cover = lettering("Mill Lane 8, until 15:00", 11)
    assert share(show("mono", page("white", "#d0d0d0", cover))[numpy.asarray(cover) >= 140], BLACK) > 0.95


def test_text_on_a_grey_fill_or_a_gradient_stands_clear_of_the_pattern(show):
    cover = lettering("Sunset at 16:02", 14, at=(6, 70))
    strokes = numpy.asarray(cover) >= 140
    around = grown(strokes) & (numpy.asarray(cover) == 0)
    ramp = Image.linear_gradient("L").resize(SIZE).point(lambda grey: 120 + grey // 3).convert("RGB")

    for picture in Image.new("RGB", SIZE, "#a0a0a0"), ramp:
        picture.paste("#202020", mask=cover)
        dots = show("mono", picture)
        assert share(dots[strokes], BLACK) > 0.99 and share(dots[around], WHITE) == 1
        assert 0.4 < share(dots[100:], WHITE) < 0.7


@EVERY_GLASS
def test_a_new_minute_changes_only_the_clock(show, panel):
    def dashboard(time):
        picture = page("#b0bec5", "#212121", lettering(time, 24))
        picture.paste("#fafafa", (0, 60, 240, 160))
        picture.paste(photograph((100, 80)), (120, 70))
        return show(panel, picture)

    ys, xs = (dashboard("14:30") != dashboard("14:31")).any(axis=-1).nonzero()
    assert len(xs) > 20 and xs.min() > 55 and xs.max() < 85 and ys.max() < 36


@EVERY_GLASS
def test_a_photograph_in_a_dashboard_is_dithered_as_it_is_alone(show, panel):
    whole = photograph(SIZE)
    framed = page("#fafafa")
    framed.paste(whole.crop((100, 40, 220, 150)), (100, 40))
    alone, within = (Image.fromarray(show(panel, each)[45:145, 105:215]).reduce(10) for each in (whole, framed))

    assert len(numpy.unique(alone)) > 20
    assert numpy.abs(numpy.asarray(alone, float) - numpy.asarray(within)).mean() < 8
    assert share(show(panel, framed)[40:, :100], WHITE) == 1


@pytest.mark.parametrize("ground, line", [("white", "#e0e0e0"), ("#fafafa", "#e8e8e8"), ("#121212", "#2c2c2c")])
def test_a_pale_line_leaves_a_trace_in_any_direction(show, ground, line):
    picture = Image.new("RGB", SIZE, ground)
    for ends in (10, 10, 50, 10), (70, 10, 70, 50), (90, 10, 130, 50), (150, 50, 190, 10):
        ImageDraw.Draw(picture).line(ends, line)
    dots = show("mono", picture)
    inked = (dots != dots[-1, -1]).any(axis=-1)

    assert all(inked[:, left:right].sum() >= 18 for left, right in ((0, 60), (60, 80), (80, 140), (140, 200)))
    assert not inked[60:].any()


def test_narrow_bars_keep_their_tones_whatever_their_height(show):
    picture = Image.new("RGB", SIZE, "white")
    bars = [(20 + 8 * i, height) for i, height in enumerate((60, 40, 70, 30, 35, 60))]
    for i, (left, height) in enumerate(bars):
        picture.paste(("#90caf9", "#0d47a1")[i % 2], (left, 100 - height, left + 6, 100))
    dots = show("mono", picture)

    for i, (left, height) in enumerate(bars):
        assert share(dots[100 - height:100, left:left + 6], WHITE) == pytest.approx((0.64, 0.12)[i % 2], abs=0.09)
        assert share(dots[:, left + 6:left + 8], WHITE) == 1


def test_large_grey_letters_are_all_drawn_alike(show):
    cover = lettering("Hell:o", 64)
    assert_whole_strokes((show("mono", page("white", "#888888", cover)) == BLACK).all(axis=-1), cover)


def test_enlarged_pixel_art_has_a_tone_for_each_cell(show):
    sprite = Image.new("L", (24, 16), 128)
    sprite.putpixel((5, 5), 0)
    sprite.putpixel((18, 3), 200)
    dots = show("oled", sprite)

    assert share(dots[20:24, 36:40], BLACK) == 1 and share(dots[18:26, 34:42], WHITE) < 0.25
    assert 0.4 < share(dots[12:16, 88:92], WHITE) < 0.8


def test_the_soft_shadow_of_a_card_is_a_pale_pattern(show):
    shadow = Image.new("L", SIZE)
    shadow.paste(90, (20, 24, 220, 124))
    picture = page("#fafafa", cover=shadow.filter(ImageFilter.GaussianBlur(5)))
    picture.paste("white", (20, 20, 220, 120))

    assert 0.1 < share(show("mono", picture)[120:124, 40:200], BLACK) < 0.45


@pytest.mark.parametrize("factor", [1.5, 2.5, 3])
def test_a_shrunk_drawing_keeps_its_lines_and_its_halftones(show, factor):
    drawing = Image.new("1", (int(240 * factor), int(160 * factor)), 1)
    pen = ImageDraw.Draw(drawing)
    pen.ellipse([value * factor for value in (10, 10, 110, 110)], outline=0)
    pen.line([value * factor for value in (10, 150, 230, 125)], 0)
    drawing.paste(Image.new("L", (int(80 * factor),) * 2, 160).convert("1"), (int(140 * factor), int(20 * factor)))
    black = (show("mono", drawing) == BLACK).all(axis=-1)

    assert pieces(black[:115, :120]) == 1 and black[11:110, :120].any(axis=1).all()
    assert pieces(black[120:]) == 1 and black[120:, 12:228].any(axis=0).all()
    assert 0.3 < black[25:95, 145:215].mean() < 0.6


@pytest.mark.parametrize("grain", [0, 2])
def test_shadows_are_lifted_on_e_paper_alone(show, grain):
    def white_share(panel, grey, *options):
        width, height = (128, 64) if panel == "oled" else SIZE
        greys = grey + numpy.random.default_rng(1).integers(-grain, grain + 1, (height, width))
        return share(show(panel, Image.fromarray(greys.astype("uint8")), *options), WHITE)

    for panel in "mono", "red":
        assert [white_share(panel, grey) for grey in (48, 64, 128)] == pytest.approx([0.08, 0.13, 0.36], abs=0.012)
    assert white_share("six", 48) > 0.037
    assert white_share("oled", 128) == pytest.approx(0.216, abs=0.01)
    assert white_share("mono", 128, "--threshold", "128") == pytest.approx(0.216, abs=0.01)


def test_a_dither_that_is_asked_for_covers_everything(show):
    assert 0.02 < share(show("mono", page("#f0f0f0"), "--dither", "floyd-steinberg")[40:], BLACK) < 0.12


def test_six_inks_keep_pure_dots_beside_a_photograph_and_keep_greys_neutral(show):
    inks = numpy.array([WHITE, BLACK, RED, GREEN, BLUE, YELLOW], "uint8")
    pure = inks[numpy.random.default_rng(2).integers(6, size=(160, 120))]
    picture = photograph(SIZE).convert("L").convert("RGB")
    picture.paste(Image.fromarray(pure))
    dots = show("six", picture)

    assert (dots[:, :120] == pure).all()
    assert share(dots[:, 120:], BLACK) + share(dots[:, 120:], WHITE) == pytest.approx(1)


def test_the_negative_on_six_inks_keeps_its_colours(show):
    dots = show("six", page("white", "#d32f2f"), "--invert")
    assert share(dots, RED) > 0 and share(dots, RED) + share(dots, BLACK) == pytest.approx(1)


@pytest.mark.parametrize("size, options, hinted", [((250, 122), (), True), ((1000, 500), (), True),
                                                   ((122, 250), (), False), ((100, 100), (), False),
                                                   ((250, 122), ("--fit", "cover"), False),
                                                   ((200, 100), ("--area", "100x200+0+0"), False)])
def test_a_picture_that_would_fill_the_panel_if_turned_gets_a_hint(show, size, options, hinted):
    show("tall", photograph(size), *options)
    assert "`rotate: 90`" in show.said if hinted else show.said == ""


def test_the_field_cases(show):
    page_76 = field_case("76-off-white.png")
    assert share(show("large", page_76)[(numpy.asarray(page_76) == 250).all(axis=-1)], WHITE) == 1

    text_78 = field_case("78-light-text.png")
    assert_whole_strokes(show("large", text_78)[..., 0] > 0, text_78.convert("L"))

    ball_79 = field_case("79-shadows.png")
    greys, white = numpy.asarray(ball_79.convert("L"), int), show("large", ball_79)[..., 0] > 0
    assert [white[abs(greys - grey) < 4].mean() for grey in (48, 64, 128)] == pytest.approx([0.08, 0.13, 0.36], abs=0.015)

    sign_80 = field_case("80-near-red.png").transpose(Image.ROTATE_90)
    assert share(show("tall", sign_80)[(numpy.asarray(sign_80) == (211, 47, 47)).all(axis=-1)], RED) == 1

    show("tall", field_case("85-sideways.png"))
    assert "rotate" in show.said

    plan_91 = field_case("91-shrunk-lines.png")
    lines = numpy.asarray(plan_91.convert("L").resize((400, 300), Image.BOX)) < 255
    black = show("large", plan_91)[..., 0] == 0
    assert grown(black)[lines].all() and grown(lines)[black].all()
