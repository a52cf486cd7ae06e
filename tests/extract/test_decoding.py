import unicodedata

import pytest

from chainref.errors import SourceError, UsageError

RUSSIAN = "Обозначение;Шаг, мм;Нагрузка, кН"
TURKISH = "Zincir No;Adım;İç genişlik;Kopma yükü;Ağırlık"
GERMAN = "Größe;Teilung ½;Rollen-Ø;Gelenkfläche cm²"
FRENCH = "Chaîne à rouleaux;Largeur intérieure;Diamètre"


def sample(header):
    return f"{header}\n40;12,7;7,85;13,9;0,6\n".replace(header, header + ";x" * (4 - header.count(";")))


@pytest.mark.parametrize(
    ("header", "encoding"),
    [
        *((RUSSIAN, name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *((RUSSIAN, name) for name in ("cp1251", "cp866", "koi8-r")),
        (RUSSIAN.upper(), "cp1251"),
        ("08 В-1;12 А-3", "cp1251"),
        ("нагрузка на разрыв, кгc", "cp1251"),
        (TURKISH, "cp1254"),
        ("Adım", "cp1254"),
        ("ZİNCİR;AĞIRLIK", "cp1254"),
        (GERMAN, "cp1252"),
        (GERMAN, "cp850"),
        (FRENCH, "cp1252"),
        (FRENCH, "mac-roman"),
        ("Designación;Diámetro;Tamaño", "cp1252"),
        ("Pitch ½”;Ø;20 °C", "cp1252"),
        ("Łańcuch;Podziałka;Szerokość", "cp1250"),
        ("链号;节距;滚子直径;内节内宽;极限拉伸载荷", "gbk"),
        ("チェーン番号;ピッチ;ローラ径;引張強さ", "cp932"),
    ],
)
def test_encoding_is_found(read, header, encoding):
    assert read(sample(header).encode(encoding)).blocks == read(sample(header)).blocks


def test_guessed_code_page_is_named(read, caplog):
    read(sample(TURKISH).encode("cp1254"))
    assert "was read as cp1254" in caplog.text
    assert "--encoding" in caplog.text


def test_given_encoding_wins(read, caplog):
    assert next(read(sample("Βήμα").encode("cp1253"), encoding="cp1253").lines()).startswith("Βήμα")
    assert not caplog.text


def test_wrong_encoding_is_refused(read):
    with pytest.raises(SourceError, match=r"sample\.txt is not utf-8 text"):
        read(sample(RUSSIAN).encode("cp1251"), encoding="utf-8")


@pytest.mark.parametrize("name", ["klingon", "base64", "idna\0"])
def test_unknown_encoding_is_wrong_usage(read, name):
    with pytest.raises(UsageError, match="not a text encoding"):
        read(sample(GERMAN), encoding=name)


def test_stray_byte_spoils_no_other_letter(read, caplog):
    assert next(read(sample(FRENCH).encode().replace("è".encode(), b"\xe8")).lines()).startswith(
        FRENCH.replace(";", " ")
    )
    assert "line 1" in caplog.text


@pytest.mark.parametrize(
    "habit",
    [
        lambda text: unicodedata.normalize("NFD", text),
        lambda text: text.replace(" ", "\xa0"),
        lambda text: text.replace("40", "４０"),
        lambda text: text.replace("12,7", "\x1b[31m12,\u200b7\x1b[0m\0"),
        lambda text: text.replace("\n", "\r\r\n") + "\x1a",
    ],
)
def test_unseen_differences_are_evened_out(read, habit):
    assert read(habit(sample(FRENCH))).blocks == read(sample(FRENCH)).blocks
