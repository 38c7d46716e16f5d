"""Tell which code page a list of names is in.

General detectors need running prose, and a roster may have three accents in all. So each
code page is tried, and the one whose words look most like names wins. A cost is roughly the
surprise of one byte: 1 or 2 for a common letter, and 10 for what no name would hold.
"""

import re
import unicodedata

ODD = 10.0
# Each language's letters beyond ASCII, with the commonest in names first.
WESTERN = [
    *["éèçëïôêâîàûùœÿü", "üöäßé", "áéíñóúü", "ãéáçíóõêâôúà", "òàèìùé", "øåæé", "öäåé"],
    *["íàèòéçóúïü", "áóíúéöæðþý"],
]
CENTRAL = ["áířčěšéýžůňúťďóľôä", "łńóśżąęćź", "áéóöőíüúű", "ćčšžđ", "ăşţâî", "üöäß"]
RUSSIAN = "аоеинврлкстмдийяпучгбьышзхюжфцёщэъ"
UKRAINIAN = "аонеиіврклстмдйяпучгбьшзхюжфцїєщґј"
ALPHABETS = {
    "cp1252": WESTERN,
    "cp1250": CENTRAL,
    "cp1254": ["ışüçöğİâî"],
    "cp1257": ["ėšūžčąęįų", "āņšēīļčžūķģ", "äõüöšž"],
    "cp1251": [RUSSIAN, UKRAINIAN],
    "cp1253": ["αοςινρτλυηκπεμάγδίόήέσωύχβώθφζξψϊΐϋ"],
    "cp1255": ["יולראהנמבדןשכתעחקסםגפזטצףץך"],
    "cp1256": ["المينردعحبسهةوفأیتخكجقصزطشئىإضغکثذءآظؤپچگژ"],
    "mac_roman": WESTERN,
    "cp850": WESTERN,
    "cp866": [RUSSIAN],
}
# Two bytes to a character: the first bytes of the everyday ones, and what those cost.
EAST_ASIAN = {
    "cp949": (range(0xB0, 0xC9), 2.8),
    "gbk": (range(0xB0, 0xD8), 3.2),
    "cp932": (range(0x82, 0x99), 3.2),
    "cp950": (range(0xA4, 0xC7), 3.4),
}
PUNCTUATION = "’‘“”–—…·\xa0\u3000"
# Spellings that give away a letter of another code page: Kamiñski, Yýlmaz, Èapek, Peńa.
UNLIKELY = re.compile(
    r"ñ(?![aeiouáéíóú])|ń[aeiou]|^[ÈÌÒ][a-z]|[Ýý].*[aeiou]|[ìò]\w|ø[aií]|ê[bdk]"
)
WORD = re.compile(r"(?:[A-Za-z]|[^\x00-\x7f’\xa0])+")


def guess(data: bytes) -> str | None:
    """The likeliest code page of text that is not UTF-8, if any can read it."""
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:300])
    costs = {}
    for rank, encoding in enumerate([*ALPHABETS, *EAST_ASIAN]):
        try:
            data.decode(encoding)
        except UnicodeDecodeError:
            continue
        words = WORD.findall(sample.decode(encoding, "replace")[:30_000])
        cost = sum(_cost(word, encoding) for word in words if not word.isascii())
        # Where nothing tells them apart, Western Europe's is by far the commonest.
        costs[encoding] = cost + (rank > 0) * (1 + rank / 20)
    return min(costs, key=lambda name: costs[name], default=None)


def _cost(word: str, encoding: str) -> float:
    foreign = [c for c in word if not c.isascii()]
    mixed = len(foreign) < len(word)
    if encoding in EAST_ASIAN:
        everyday, cost = EAST_ASIAN[encoding]
        if mixed and max(foreign) < "Ā":  # these pages have a few accented letters too
            return 2 * cost * len(foreign)
        codes = [c.encode(encoding, "replace") for c in foreign]
        return mixed * ODD + sum(cost if code[0] in everyday else ODD for code in codes)
    alphabets = ALPHABETS[encoding]
    cost = min(sum(_letter(c, alphabet) for c in foreign) for alphabet in alphabets)
    cost += ODD * sum(a.islower() and b.isupper() for a, b in zip(word, word[1:]))
    if unicodedata.name(alphabets[0][0]).startswith("LATIN"):
        crowded = len(re.findall(r"(?<=[^A-Za-z]{2})[^A-Za-z]", word))
        cost += 3 * (crowded + len(UNLIKELY.findall(word)) + (not mixed))
    else:
        cost += ODD * (mixed + ("ς" in word[:-1])) + 3 * (len(word) == 1)
    return cost + 2 * (word[0].islower() and not word[0].isascii())


def _letter(character: str, alphabet: str) -> float:
    place = max(alphabet.find(character), alphabet.find(character.lower()))
    if place >= 0:
        return 1 + 2 * place / max(len(alphabet), 12)
    return 2 if character in PUNCTUATION else 6 if character.isalpha() else ODD
