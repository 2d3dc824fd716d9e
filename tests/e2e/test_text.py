# SPDX-License-Identifier: MIT
"""glassctl text, with the text as an argument."""

import itertools
import os
import string
import unicodedata
from pathlib import Path

import pytest
from PIL import ImageOps

from harness import Daemon, same
from lettering import PANELS, X11, blots, code_font, enlarged, ink, read_codes, text, typed

PROSE = "The quick brown fox jumps over the lazy dog. "
FONTS = Path("/usr/share/fonts")


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    started = Daemon(tmp_path_factory.mktemp("text"), PANELS)
    yield started.start()
    started.close()


def spelt(daemon, words, also=""):
    """The characters that reach the glass, 16 to a line."""
    font = code_font(daemon.folder / "codes.bdf", string.ascii_letters + also + "".join(filter(str.isprintable, words)))
    return read_codes(text(daemon, words, "--font", font, "--size", 8, "--align", "left"))


def only_fonts(folder, *names):
    """An environment in which no other font is installed."""
    (folder / "fonts").mkdir()
    for name in names:
        (folder / "fonts" / name).symlink_to(next(FONTS.rglob(name)))
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{folder}/fonts</dir><cachedir>{folder}/cache</cachedir><selectfont><rejectfont>"
        '<pattern><patelt name="scalable"><bool>false</bool></patelt></pattern>'
        "</rejectfont></selectfont></fontconfig>")
    return {**os.environ, "FONTCONFIG_FILE": str(folder / "fonts.conf")}


@pytest.mark.parametrize("words", ["Hi", "21.5 °C", "-5", "[a,b]", "status", PROSE, "W" * 40,
                                   "مرحبا بالعالم", "नमस्ते दुनिया", "你好，世界", "🎉"])
def test_text_fills_the_panel_from_its_middle(daemon, words):
    left, top, right, bottom = text(daemon, words).getbbox()
    assert right - left > 100 or bottom - top > 44
    assert 0 < left and 0 < top and abs(left + right - 128) <= 2


def test_text_is_crisp_and_dark_on_light_glass(daemon):
    assert [grey for _, grey in text(daemon, PROSE + "🎉", panel="grey").getcolors()] == [0, 255]
    assert same(text(daemon, "Hi", panel="lcd"), text(daemon, "Hi", "--invert"))


def test_text_alignment(daemon):
    for (across, x), (down, y) in itertools.product([("left", 0), ("center", 1), ("right", 2)],
                                                    [("top", 0), ("middle", 1), ("bottom", 2)]):
        box = text(daemon, "HE", "--size", 16, "--align", across, "--valign", down).getbbox()
        assert box[:2] == ((128 - box[2] + box[0]) * x // 2, (64 - box[3] + box[1]) * y // 2)


def test_ink(daemon):
    light = text(daemon, "Hi")
    assert same(text(daemon, "Hi", "--ink", "white", panel="lcd"), light)
    assert same(text(daemon, "Hi", "--ink", "black"), ImageOps.invert(light))
    assert same(text(daemon, "Hi", "--ink", "red", warning="oled has no red"), light)


def test_too_much_text_is_cut_with_a_warning(daemon):
    assert text(daemon, PROSE * 2000, warning="cut short").getbbox()[3] > 55
    font = code_font(daemon.folder / "cut.bdf", PROSE + "H…")
    lines = read_codes(text(daemon, PROSE * 9, "--font", font, "--align", "left", warning="at size 8"))
    assert lines[-1].endswith("…") and (PROSE * 9).startswith(" ".join(lines)[:-1])
    assert not text(daemon, "").getbbox() and not text(daemon, " \n\u200b\n").getbbox()


@pytest.mark.parametrize("size, font", [(6, "4x6"), (8, "5x8"), (10, "6x10")])
def test_small_text_is_in_a_font_that_was_drawn_for_it(daemon, size, font):
    words = "84 % gjpqy °C Жук"
    assert same(ink(text(daemon, words, "--size", size)), ink(typed([words], font, size)))


def test_small_text_without_its_font_says_so(daemon, tmp_path):
    env = only_fonts(tmp_path, "DejaVuSans.ttf")
    assert text(daemon, "Hi", "--size", 8, env=env, warning="install xfonts-base").getbbox()


@pytest.mark.parametrize("words, lines", [
    ("one two three four five", ["one two three", "four five"]),
    ("a very well-known thing", ["a very well-", "known thing"]),
    ("it was on 2024-01-02", ["it was on", "2024-01-02"]),
    ("see usr/share/fonts", ["see usr/share/", "fonts"]),
    ("the weight is 5\u00a0kg", ["the weight is", "5\u00a0kg"]),
    ("Donau\u00addampf\u00adschiff\u00adfahrt", ["Donaudampf-", "schifffahrt"]),
    ("abcdefghij\u200bklmnopqrst", ["abcdefghij", "klmnopqrst"]),
    ("一二三四五六七八九十一二三四五六。七", ["一二三四五六七八九十一二三四五", "六。七"]),
    ("一二三四五六七八九十一二三四五「六」", ["一二三四五六七八九十一二三四五", "「六」"]),
    ("abcdefghijklmnopqrs", ["abcdefghijklmnop", "qrs"]),
    ("a\n  b\tc", ["a", "  b  c"]),
    ("a\t1\nlonger\t22\tx\nno tab\n\t3", ["a       1", "longer  22  x", "no tab", "        3"]),
    ("\tone two three four", ["    one two", "three four"]),
    ("a\r\nb\rc\x85d\u2028e\u2029f\fg\r\n", list("abcdefg")),
    ("\ufeff\x1b[1;31mre\x1b]0;title\ad\x1b[0m x\by", ["red y"]),
])
def test_lines_break_by_the_unicode_rules(daemon, words, lines):
    assert spelt(daemon, words, also="- \u00a0") == lines


@pytest.mark.parametrize("words, lines", [
    ("שלום", ["םולש"]),
    ("ab שלום 12 cd", ["ab 12 םולש cd"]),
    ("שלום (ab) 12!", ["!12 (ab) םולש"]),
    ("אחת שתיים שלוש ארבע", ["שולש םייתש תחא", "עברא"]),
    ("سلام", ["\N{ARABIC LETTER MEEM ISOLATED FORM}\N{ARABIC LIGATURE LAM WITH ALEF FINAL FORM}"
              "\N{ARABIC LETTER SEEN INITIAL FORM}"]),
])
def test_right_to_left(daemon, words, lines):
    assert spelt(daemon, words, also="".join(map(chr, range(0xfe81, 0xfefd)))) == lines


def test_arabic_joins_in_a_bitmap_font(daemon):
    forms = "\ufe94\ufe8c\ufef4\ufed3\ufea9 \ufee1\ufefc\ufeb3"
    glass = text(daemon, "سلام دفيئة", "--font", "10x20", "--size", 20)
    assert same(ink(glass), ink(typed([forms], "10x20", 20)))


def test_arabic_joins_in_an_outline_font(daemon):
    assert blots(text(daemon, "سلام")) == 2
    assert blots(text(daemon, "\u200c".join("سلام"))) == 4


def test_devanagari_is_reordered_and_forms_conjuncts(daemon, tmp_path):
    env = only_fonts(tmp_path, "DejaVuSans.ttf", "Lohit-Devanagari.ttf")
    ka, ki, ssa, kssa = (ink(text(daemon, word, "--size", 40, env=env)) for word in ("क", "कि", "ष", "क्ष"))
    assert kssa.width < 0.8 * (ka.width + ssa.width)

    # The vowel comes after the consonant in the text, and before it on the glass.
    def lower_right(picture):
        return picture.crop((picture.width - 20, picture.height - 18, picture.width, picture.height))
    assert ki.width > ka.width + 5 and same(lower_right(ki), lower_right(ka))


@pytest.mark.parametrize("size", [8, 30])
def test_marks_sit_on_their_letters(daemon, size):
    plain, marked = (ink(text(daemon, word, "--size", size)) for word in ("xxx", "xx\u0301x"))
    assert marked.width == plain.width and marked.height > plain.height
    left, _, right, _ = marked.crop((0, 0, marked.width, marked.height - plain.height)).getbbox()
    assert plain.width / 3 < (left + right) / 2 < plain.width * 3 / 4


@pytest.mark.parametrize("words", ["Crème Việt", "한국어", "がぎぐ"])
def test_normal_forms_look_alike(daemon, words):
    assert same(text(daemon, unicodedata.normalize("NFD", words)), text(daemon, words))


def test_other_encodings(daemon):
    legacy = os.fsdecode("21 °C €".encode("cp1252"))
    assert same(text(daemon, legacy, "--encoding", "cp1252"), text(daemon, "21 °C €"))
    assert same(text(daemon, legacy, warning="not UTF-8 at the byte 0xb0; name its encoding"),
                text(daemon, "21 \ufffdC \ufffd"))
    assert "no encoding 'Klingon'" in daemon.ctl("text", "oled", "x", "--encoding", "Klingon", check=False).stderr


@pytest.mark.parametrize("size", [13, 50])
def test_colour_emoji_are_drawn_in_lines(daemon, tmp_path, size):
    env = only_fonts(tmp_path, "DejaVuSans.ttf", "NotoColorEmoji.ttf")
    emoji = ["🎉", "🥳", "👍", "🔴", "🟢", "🇩🇪", "🇯🇵", "👩\u200d💻", "1\ufe0f\u20e3", "👍🏿"]
    pictures = [ink(text(daemon, one, "--size", size, env=env)) for one in emoji]
    assert len({picture.tobytes() for picture in pictures}) == len(emoji)
    for one, picture in zip(emoji, pictures):
        assert 0.8 * size < max(picture.size) < 1.3 * size, one
        assert 0.08 < picture.histogram()[255] / (picture.width * picture.height) < 0.85, one
    assert text(daemon, "Party 🎉", env=env).getbbox()


def test_a_character_that_no_font_has_is_named_once(daemon, tmp_path):
    env = only_fonts(tmp_path, "DejaVuSans.ttf", "5x8.pcf.gz")
    said = daemon.ctl("text", "oled", "Party 🎉🎉 क\ue000", env=env).stderr.splitlines()
    assert len(said) == 3
    assert "U+1F389 PARTY POPPER" in said[0] and "fonts-noto-color-emoji" in said[0]
    assert "U+0915 DEVANAGARI LETTER KA" in said[1] and "U+E000" in said[2]
    many = "".join(map(chr, range(0x915, 0x935)))
    assert len(daemon.ctl("text", "oled", many, env=env).stderr.splitlines()) == 9


def test_chinese_japanese_and_korean_need_only_the_packages_own_fonts(daemon, tmp_path):
    env = only_fonts(tmp_path, "DejaVuSans.ttf", *(f"{n}.pcf.gz" for n in ("18x18ja", "18x18ko", "gb16st")))
    assert same(ink(text(daemon, "日本", "--size", 36, env=env)), enlarged(ink(typed(["日本"], "18x18ja", 18)), 2))
    assert text(daemon, "这们 한국", "--size", 18, env=env).getbbox()


def test_fonts(daemon):
    mono = text(daemon, "Fig", "--font", "dejavu sans mono")
    assert same(text(daemon, "Fig", "--font", next(FONTS.rglob("DejaVuSansMono.ttf"))), mono)
    assert not same(text(daemon, "Fig"), mono)
    assert same(text(daemon, "Fig", "--font", "DejaVu Sans Bold"),
                text(daemon, "Fig", "--font", "DejaVu Sans:bold"))
    for font, message in [("Dejavoo", "no font 'Dejavoo'"), (__file__, "cannot read the font"),
                          ("/nonexistent.pcf.gz", "cannot read the font")]:
        done = daemon.ctl("text", "oled", "x", "--font", font, check=False)
        assert done.returncode == 1 and message in done.stderr
    text(daemon, "Fig", "--font", "Lohit Devanagari:bold", warning="not installed in that style")
    text(daemon, "Fig", "--font", "sans:size=9", warning="use --size")


@pytest.mark.parametrize("name", [X11 / "ter-u12n_unicode.pcf.gz", "ter-u12n_unicode.pcf.gz", "ter-u12n_unicode"])
def test_a_bitmap_font_enlarges_by_whole_numbers(daemon, name):
    dots = ink(typed(["Łódź"], "ter-u12n_unicode", 12))
    assert same(ink(text(daemon, "Łódź", "--font", name, "--size", 24)), enlarged(dots, 2))
    assert same(ink(text(daemon, "Łódź", "--font", name)), enlarged(dots, 5))
    for size, used in (30, 24), (8, 12):
        glass = text(daemon, "Łódź", "--font", name, "--size", size, warning=f"no size {size}, so {used} is used")
        assert same(ink(glass), enlarged(dots, used // 12))


def test_a_family_of_bitmap_fonts_gives_the_size_and_style_asked_for(daemon, tmp_path):
    files = "ter-u12n_unicode", "ter-u24n_iso-8859-1", "ter-u24n_unicode", "ter-u24b_unicode"
    env = only_fonts(tmp_path, "DejaVuSans.ttf", *(f"{name}.pcf.gz" for name in files))
    for font, size, file in ("Terminus", 12, 0), ("terminus", 24, 2), ("Terminus:bold", 24, 3):
        glass = text(daemon, "Łódź", "--font", font, "--size", size, env=env)
        assert same(ink(glass), ink(typed(["Łódź"], files[file], size)))


@pytest.mark.parametrize("encoding, words", [("iso-8859-2", "Łódź"), ("koi8-r", "Жук"), ("cp1251", "Жук"),
                                             ("iso-8859-15", "5 €")])
def test_a_pcf_in_another_encoding_is_used(daemon, encoding, words):
    glass = text(daemon, words, "--font", X11 / f"ter-u12n_{encoding}.pcf.gz", "--size", 12)
    assert same(ink(glass), ink(typed([words], "ter-u12n_unicode", 12)))


@pytest.mark.parametrize("charset, codec, mask, words", [
    (("JISX0208.1983", "0"), "euc-jp", 0x7f7f, "日本語"), (("GB2312.1980", "0"), "gb2312", 0x7f7f, "这们"),
    (("KSC5601.1987", "1"), "euc-kr", 0xffff, "한국"), (("Big5", "0"), "big5", 0xffff, "臺灣"),
    (("IBM", "CP437"), "cp437", 0xff, "é░"), (("Home", "Made"), "latin-1", 0xff, "abé"),
])
def test_a_bdf_in_another_encoding_is_used(daemon, tmp_path, charset, codec, mask, words):
    font = code_font(tmp_path / "own.bdf", words, charset, lambda c: int.from_bytes(c.encode(codec), "big") & mask)
    warning = "unknown encoding Home-Made" if "Home" in charset else ""
    assert read_codes(text(daemon, words, "--font", font, "--size", 8, "--align", "left", warning=warning)) == [words]


def test_a_bitmap_font_borrows_what_it_lacks(daemon, tmp_path):
    font = code_font(tmp_path / "a.bdf", "A")
    assert same(ink(text(daemon, "Ж", "--font", font, "--size", 8)),
                ink(text(daemon, "Ж", "--font", "sans", "--size", 8)))


@pytest.mark.parametrize("marks", ["\u0301", "\u0301\u0316", "\u200d"])
def test_heaped_marks_are_left_out_and_the_text_after_them_is_not(daemon, marks):
    few = text(daemon, "x" + marks * (30 // len(marks)) + " ok", "--size", "13")
    many = text(daemon, "x" + marks * (40000 // len(marks)) + " ok", "--size", "13", warning="more than 30 marks")
    assert len(marks) > 1 or same(many, few)
    assert ink(many).getbbox()[::2] == ink(few).getbbox()[::2]
