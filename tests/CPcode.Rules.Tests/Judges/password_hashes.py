"""Prints made-up password hashes with passlib's verdicts, in the form of tests/stdnum/verdicts.py.

Half are whole. The others are cut short, too long, or have a foreign character or an impossible cost.
Left out are yescrypt, which passlib does not know, and Argon2, whose digest may have any length.
"""

import random
import re
import warnings
from string import ascii_letters as LETTERS, digits as DIGITS

from passlib.hash import apr_md5_crypt, bcrypt, md5_crypt, sha256_crypt, sha512_crypt

COUNT = 1000
ALPHABET = LETTERS + DIGITS + './'
SCHEMES = [bcrypt, md5_crypt, apr_md5_crypt, sha256_crypt, sha512_crypt]
rng = random.Random(1)


def draw(length):
    return ''.join(rng.choices(ALPHABET, k=length))


def whole_hash(scheme):
    if scheme is bcrypt:
        # The last character of the salt holds only two bits.
        settings = {'salt': draw(21) + rng.choice('.Oeu'), 'rounds': 4, 'ident': rng.choice(['2a', '2b', '2y'])}
    elif scheme in (sha256_crypt, sha512_crypt):
        settings = {'salt': draw(rng.randint(1, 16)), 'rounds': rng.choice([1000, 5000])}
    else:
        settings = {'salt': draw(rng.randint(1, 8))}
    return scheme.using(**settings).hash(draw(12))


def damage(text):
    at = len(text) - rng.randint(2, 20)
    damaged = [text[:at], text + draw(rng.randint(1, 5)), text[:at] + rng.choice('!*-_') + text[at + 1:]]
    cost = re.sub(r'^(\$2.\$)04', r'\g<1>' + rng.choice(['00', '03', '32', '39']), text)
    return rng.choice(damaged if cost == text else damaged + [cost])


def is_valid(scheme, text):
    try:
        return scheme.from_string(text).checksum is not None
    except ValueError:
        return False


# passlib warns of the unused bits of a damaged bcrypt hash.
warnings.simplefilter('ignore')
for _ in range(COUNT):
    scheme = rng.choice(SCHEMES)
    written = whole_hash(scheme)
    if rng.random() < 0.5:
        written = damage(written)
    print('password-hash', int(is_valid(scheme, written)), 'stored', written, sep='\t')
