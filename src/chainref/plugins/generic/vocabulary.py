"""The words, units and symbols that a heading holds, by vocabulary.toml."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple


class Wording(NamedTuple):
    words: frozenset[str]
    units: tuple[str, ...]  # as printed, in order; kg and lb may be loads or weights
    per: str | None
    symbols: frozenset[str]  # the fields whose usual symbol it has
    is_bare: bool  # it has nothing but symbols, units and words that the vocabulary knows


def fold(text: str) -> str:
    """Lower case without accents, with a single space between words however they were joined."""
    spaced = re.sub(
        r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z][a-z])(?=[A-Z][a-z])|(?<=[^\W\d_])- (?=[a-zäöü]{3})",
        lambda m: "" if m[0] else " ",
        text,
    )
    plain = unicodedata.normalize("NFKD", spaced.replace("№", " no ").casefold().replace("ı", "i"))
    letters = "".join(character for character in plain if not unicodedata.combining(character))
    return " ".join(re.findall(r"[ø⌀]|[^\W_ø]+°?", letters))


@cache
def _patterns(section: str) -> dict[str, re.Pattern[str]]:
    def pattern(entries: str) -> re.Pattern[str]:
        forms = (r"\w*".join(map(fold, entry.split("*"))) for entry in re.split(r",\s+", entries))
        return re.compile(rf"(?<!\w)(?:{'|'.join(forms)})(?!\w)")

    return {meaning: pattern(entries) for meaning, entries in _vocabulary()[section].items()}


@cache
def _vocabulary() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=4096)
def meanings(section: str, text: str) -> tuple[str, ...]:
    """What the text says, of the meanings in that section of the vocabulary, in the order printed."""
    folded = fold(text)
    found = ((match.start(), name) for name, pattern in _patterns(section).items() if (match := pattern.search(folded)))
    return tuple(name for _, name in sorted(found))


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Wording:
    units = meanings(
        "units", re.sub(r'["″”]\)?$', " inch", re.sub(r"(?i)\b(k|da) ?n\b", lambda m: m[1].lower() + "n", text))
    )
    if re.search(r"\bin (?!text|dec)\w", fold(text)) and not re.search(r"in[./)\]]|inch|\(in|in mm\)", text, re.I):
        units = tuple(unit for unit in units if unit != "in")  # the preposition, as in "Teilung in mm"
    # A subscript arrives joined or apart: d1, d 1.
    joined = re.sub(
        r"\b([^\W\d]) (\d|[tbur])\b|\b(q)(min)\b", lambda m: f"{m[1]}{m[2]}" if m[1] else "q min", fold(text)
    )
    rest = joined
    for pattern in (pattern for section in ("words", "units", "per") for pattern in _patterns(section).values()):
        rest = pattern.sub(" ", rest)
    return Wording(
        frozenset(meanings("words", f"{text} {joined}")),
        units,
        next(iter(meanings("per", text)), None),
        frozenset(meanings("symbols", rest)),
        not re.search(r"[^\W\d]{4}", re.sub(r"dimension\w*|abmessung\w*|nominal", "", rest)),
    )
