"""Prints made-up numbers with python-stdnum's verdicts, for comparison with the ready rules.

Each line holds a rule's name, 1 or 0 for the verdict, a label and a number, separated by tabs.
Numbers are drawn at random in the shape of their format, with impossible dates and ranges among them.
For half of them the check characters are then searched for until stdnum accepts one.

Usage: verdicts.py [seed]
"""

import hashlib
import importlib
import itertools
import random
import re
import sys
from string import ascii_uppercase as LETTERS, digits as DIGITS
from types import SimpleNamespace

from stdnum import luhn, numdb
from stdnum.mx import rfc

COUNT = 1000
ALPHABETS = {'n': DIGITS, 'a': LETTERS, 'c': DIGITS + LETTERS}
BASE58 = ''.join(c for c in DIGITS + LETTERS + LETTERS.lower() if c not in '0OIl')
BASE32 = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l'
rng = random.Random(int(sys.argv[1]) if len(sys.argv) > 1 else 1)


def pick(*choices):
    return rng.choice(choices)


def draw(length, alphabet=DIGITS):
    return ''.join(rng.choices(alphabet, k=length))


def two(most):
    return '%02d' % rng.randint(0, most)


def month_day():
    return two(13) + two(32)


def card():
    prefix, length = pick(
        ('4', 16), ('4', 13), ('4', 19), ('51', 16), ('55', 16), ('2221', 16), ('27' + two(20), 16), ('34', 15), ('37', 15),
        ('6011', 16), ('65', 16), ('644', 16), ('353', 16), ('36', 14), ('305', 14), ('62', 16), ('62', 19), ('6759', 18))
    return prefix + draw(length - len(prefix) - 1) + '#'


IBAN_LAYOUTS = {
    country: re.findall(r'(\d+)!([nac])', entry['bban'])
    for country in map(''.join, itertools.product(LETTERS, repeat=2))
    for entry in [numdb.get('iban').info(country)[0][1]] if 'bban' in entry}


def iban():
    country = rng.choice(sorted(IBAN_LAYOUTS))
    account = ''.join(draw(int(length), ALPHABETS[kind]) for length, kind in IBAN_LAYOUTS[country])
    account = pick(*[account] * 8, account[:-1], account + draw(1))
    check = 98 - int(''.join(str(int(c, 36)) for c in account + country + '00')) % 97
    return country + pick('%02d' % check, '%02d' % check, draw(2)) + account


def bitcoin():
    if rng.random() < 0.6:
        data = bytes([pick(0, 0, 5, 5, 6)]) + rng.randbytes(20)
        data += hashlib.sha256(hashlib.sha256(data).digest()).digest()[:4]
        value, address = int.from_bytes(data, 'big'), ''
        while value:
            value, digit = divmod(value, 58)
            address = BASE58[digit] + address
        address = '1' * (len(data) - len(data.lstrip(b'\0'))) + address
    else:
        values = [0] + rng.choices(range(32), k=pick(32, 32, 51, 40))
        values += [pick(0, 16)] if len(values) == 52 else []
        check = 1
        for value in [3, 3, 0, 2, 3] + values + [0] * 6:
            top, check = check >> 25, (check & 0x1ffffff) << 5 ^ value
            for bit, term in enumerate([0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3]):
                check ^= term * (top >> bit & 1)
        address = 'bc1' + ''.join(BASE32[v] for v in values + [(check ^ 1) >> shift & 31 for shift in range(25, -1, -5)])
    place = rng.randrange(4, len(address))
    return pick(address, address[:place] + draw(1, BASE32.replace('0', '').replace('l', '')) + address[place + 1:])


def german_tax_id():
    digits = rng.sample(DIGITS, 10)
    for _ in range(pick(0, 1, 1, 1, 2, 2, 3)):
        digits[rng.randrange(10)] = pick(digits[0], rng.choice(digits))
    return ''.join(digits) + '#'


def fiscal_code():
    if rng.random() < 0.1:
        return draw(7) + '%03d' % rng.randrange(130) + '#'
    code = list(draw(6, LETTERS) + draw(2) + draw(1, 'ABCDEHLMPRSTZ') + two(75) + draw(1, LETTERS) + draw(3))
    for place in [14, 13, 12, 10, 9, 7, 6][:pick(0, 0, 0, 1, 7)]:
        code[place] = 'LMNPQRSTUV'[int(code[place])]
    return ''.join(code) + '@'


def resident_id():
    # stdnum knows every county and the rule only the provinces, so a county is real unless its province is not.
    while True:
        place = draw(2) + two(12) + two(30)
        known = numdb.get('cn/loc').info(place)
        if any('county' in entry for _, entry in known) or (place[:2] in ('10', '29', '47', '99') and rng.random() < 0.02):
            return place + str(rng.randint(1900, 2025)) + month_day() + draw(3) + '?'


def itin():
    # The IRS also issues groups 50 to 65, which stdnum 1.18 rejects.
    return pick(*'999999998') + draw(2) + '%02d' % pick(*range(50), *range(66, 100)) + draw(4)


def day_month():
    return two(32) + two(13)


def bic():
    # stdnum 1.18 takes any two letters for a country.
    country = pick('DE', 'FR', 'GB', 'US', 'JP', 'BR', 'ZA', 'D1')
    return draw(4, LETTERS) + country + draw(pick(2, 2, 5, 5, 3, 4), DIGITS + LETTERS)


# Without French keys that hold letters, and Romanian personal numbers, which the rule does not know.
VAT_LAYOUTS = """
    ATUnnnnnnn# BE0nnnnnnn## BGnnnnnnnn# BGnn0n1nnnn# CYnnnnnnnn@ CZnnnnnnn# CZ6nnnnnnn# CZnn5n1nnnn# DEnnnnnnnn#
    DKnnnnnnn# EE10nnnnnn# ELnnnnnnnn# ESannnnnnn? ESnnnnnnnn@ FInnnnnnn# FR##nnnnnnnn# HRnnnnnnnnnn# HUnnnnnnn#
    IEnnnnnnn@ IEnnnnnnn@H IEnannnnn@ ITnnnnnnn0nn# LTnnnnnnn1# LTnnnnnnnnnn1# LUnnnnnn## LV4nnnnnnnnn# LV1n0nnn1nnn#
    MTnnnnnn## NLnnnnnnnn#B0n PLnnnnnnnnn# PTnnnnnnnn# ROnnnnn# ROnnnnnnn# SEnnnnnnnnn#01 SInnnnnnn# SK20nnnnnnn#
""".split()


def vat():
    return ''.join(draw(1, ALPHABETS[c]) if c in ALPHABETS else c for c in rng.choice(VAT_LAYOUTS))


def korean_rrn():
    # Only citizens born before October 2020 are sure to have the check digit that stdnum asks for.
    year, kind = pick((draw(2), pick(*'1290')), (two(19), pick(*'34')))
    return year + month_day() + kind + draw(5) + '#'


def curp():
    state = pick('DF', 'JC', 'NL', 'NE', 'VZ', 'ZS', draw(2, LETTERS))
    person = draw(4, LETTERS) + draw(2) + month_day() + pick(*'HHHMMMF')
    return person + state + draw(3, LETTERS) + pick(*'01AB') + '#'


def gstin():
    # States 38, 97 and 99 are unknown to stdnum 1.18.
    pan = draw(3, LETTERS) + pick(*'CCPPFHTX') + draw(1, LETTERS) + draw(4) + draw(1, LETTERS)
    return two(37) + pan + pick(*'01112A') + pick(*'ZZZZZY') + '?'


def belgian_number():
    # stdnum 1.18 does not look at the date.
    return draw(2) + '%02d' % (pick(0, 0, 20, 40) + rng.randint(0, 12)) + two(31) + draw(3) + '##'


def norwegian_number():
    day, month = pick(0, 0, 40) + rng.randint(0, 32), pick(0, 0, 0, 40) + rng.randint(0, 13)
    return '%02d%02d' % (day, month) + draw(5) + '##'


def birth_number():
    month = pick(0, 0, 20, 50, 50, 70) + rng.randint(0, 13)
    return draw(2) + '%02d' % month + two(32) + draw(3) + pick('#', '#', '')


def cnp():
    # stdnum 1.18 does not look at the county.
    return draw(3) + month_day() + '%02d' % pick(*range(1, 49), 51, 52) + draw(3) + '#'


# The judges that are not a module as it stands.
JUDGES = {
    'npi': SimpleNamespace(is_valid=lambda number: luhn.is_valid('80840' + number)),
    'mx.rfc': SimpleNamespace(is_valid=lambda number: rfc.is_valid(number, validate_check_digits=True)),
}

# The rule, stdnum's module, a label, the groupings, and a maker of numbers.
# In a number, # stands for a check digit, @ for a check letter and ? for either.
KINDS = [
    ('payment-card', 'luhn', 'card', ['xxxx xxxx xxxx xxxx', 'xxxx-xxxx-xxxx-xxxx', 'xxxx xxxxxx xxxxx'], card),
    ('iban', 'iban', 'IBAN', [], iban),
    ('us-routing-number', 'us.rtn', 'routing number', [], lambda: draw(8) + '#'),
    ('isin', 'isin', 'ISIN', [], lambda: draw(2, LETTERS) + draw(9, pick(DIGITS, DIGITS + LETTERS)) + '#'),
    ('bitcoin-address', 'bitcoin', 'wallet', [], bitcoin),
    ('us-ssn', 'us.ssn', 'SSN', ['xxx-xx-xxxx'],
     lambda: pick(*[draw(3)] * 8, '000', '666') + pick(*[draw(2)] * 9, '00') + pick(*[draw(4)] * 9, '0000')),
    ('us-itin', 'us.itin', 'ITIN', ['xxx-xx-xxxx'], itin),
    ('ca-sin', 'ca.sin', 'SIN', ['xxx xxx xxx', 'xxx-xxx-xxx'], lambda: draw(8) + '#'),
    ('uk-nhs', 'gb.nhs', 'NHS number', ['xxx xxx xxxx'], lambda: draw(9) + '#'),
    ('de-tax-id', 'de.idnr', 'Steuer-ID', ['xx xxx xxx xxx'], german_tax_id),
    ('fr-nir', 'fr.nir', 'NIR', ['x xx xx xx xxx xxx xx'], lambda: draw(5) + pick(*[draw(2)] * 8, '2A', '2B') + draw(6) + '##'),
    ('es-dni', 'es.dni', 'DNI', ['xxxxxxxx-x'], lambda: draw(8) + '@'),
    ('es-nie', 'es.nie', 'NIE', ['x-xxxxxxx-x'], lambda: pick(*'XXYYZZW') + draw(7) + '@'),
    ('it-fiscal-code', 'it.codicefiscale', 'codice fiscale', [], fiscal_code),
    ('nl-bsn', 'nl.bsn', 'BSN', ['xxxx.xx.xxx'], lambda: draw(pick(7, 8, 8)) + '#'),
    ('pl-pesel', 'pl.pesel', 'PESEL', [], lambda: draw(2) + '%02d' % (pick(0, 20, 40, 60, 80) + int(two(13))) + two(32) + draw(4) + '#'),
    ('se-personnummer', 'se.personnummer', 'personnummer', [],
     lambda: pick('', '', '19', '20') + draw(2) + two(13) + pick(two(32), two(32), draw(2)) + pick('-', '-', '+', '') + draw(3) + '#'),
    # The century signs that were added in 2023 are unknown to stdnum 1.18.
    ('fi-hetu', 'fi.hetu', 'hetu', [], lambda: two(32) + two(13) + draw(2) + pick(*'+-A') + draw(3) + '?'),
    ('br-cpf', 'br.cpf', 'CPF', ['xxx.xxx.xxx-xx'], lambda: draw(9) + '##'),
    ('br-cnpj', 'br.cnpj', 'CNPJ', ['xx.xxx.xxx/xxxx-xx'], lambda: draw(12) + '##'),
    ('in-aadhaar', 'in_.aadhaar', 'Aadhaar', ['xxxx xxxx xxxx'], lambda: draw(11) + '#'),
    ('in-pan', 'in_.pan', 'PAN', [], lambda: draw(5, LETTERS) + pick(*[draw(4)] * 19, '0000') + draw(1, LETTERS)),
    ('cn-resident-id', 'cn.ric', '身份证', [], resident_id),
    ('au-tfn', 'au.tfn', 'TFN', ['xxx xxx xxx'], lambda: draw(pick(7, 8, 8)) + '#'),
    ('au-abn', 'au.abn', 'ABN', ['xx xxx xxx xxx'], lambda: '##' + draw(9)),
    ('il-id', 'il.idnr', 'teudat zehut', ['xxxxxxxx-x'], lambda: draw(pick(7, 8, 8)) + '#'),
    ('imei', 'imei', 'IMEI', ['xx-xxxxxx-xxxxxx-x'], lambda: draw(pick(*[14] * 7, 12, 13, 15)) + '#'),
    ('us-ein', 'us.ein', 'EIN', ['xx-xxxxxxx'], lambda: draw(pick(9, 9, 9, 8))),
    ('us-npi', 'npi', 'NPI', [], lambda: pick(*'12') + draw(8) + '#'),
    ('bic', 'bic', 'BIC', [], bic),
    ('eu-vat', 'eu.vat', 'VAT', [], vat),
    ('uk-utr', 'gb.utr', 'UTR', ['xxxxx xxxxx'], lambda: '#' + draw(9)),
    ('uk-vat', 'gb.vat', 'VAT', ['xxx xxxx xx'], lambda: draw(7) + '##' + pick('', '', draw(3))),
    ('fr-siret', 'fr.siret', 'SIRET', ['xxx xxx xxx xxxxx'],
     lambda: pick(*[draw(8) + '#'] * 9, '356000000') + draw(4) + '#'),
    ('kr-rrn', 'kr.rrn', 'RRN', ['xxxxxx-xxxxxxx'], korean_rrn),
    ('mx-curp', 'mx.curp', 'CURP', [], curp),
    ('mx-rfc', 'mx.rfc', 'RFC', [],
     lambda: draw(pick(3, 4), LETTERS) + draw(2) + month_day() + draw(2, DIGITS + LETTERS) + '?'),
    ('id-npwp', 'id.npwp', 'NPWP', ['xx.xxx.xxx.x-xxx.xxx'], lambda: draw(8) + '#' + draw(6)),
    ('tr-id', 'tr.tckimlik', 'TCKN', [], lambda: draw(9) + '##'),
    # Refugees have a 2 for their citizenship, which stdnum 1.18 rejects.
    ('za-id', 'za.idnr', 'ID number', ['xxxxxx xxxx xxx'],
     lambda: draw(2) + month_day() + draw(4) + pick(*'000113') + draw(1) + '#'),
    ('in-gstin', 'in_.gstin', 'GSTIN', [], gstin),
    ('in-voter-id', 'in_.epic', 'voter ID', [], lambda: draw(3, LETTERS) + draw(6) + '#'),
    ('ru-inn', 'ru.inn', 'ИНН', [], lambda: pick(draw(9) + '#', draw(10) + '##')),
    ('th-id', 'th.pin', 'Thai ID', ['x-xxxx-xxxxx-xx-x'], lambda: draw(12) + '#'),
    ('ar-cuit', 'ar.cuit', 'CUIT', ['xx-xxxxxxxx-x'],
     lambda: pick('20', '23', '27', '30', '33', '55', draw(2)) + draw(8) + '#'),
    ('cl-rut', 'cl.rut', 'RUT', ['xx.xxx.xxx-x', 'x.xxx.xxx-x', 'xxxxxxxx-x'],
     lambda: draw(1, DIGITS[1:]) + draw(pick(6, 7)) + '?'),
    ('be-national-number', 'be.nn', 'NISS', ['xx.xx.xx-xxx.xx'], belgian_number),
    ('ch-ahv', 'ch.ssn', 'AHV', ['xxx.xxxx.xxxx.xx'], lambda: pick(*['756'] * 9, draw(3)) + draw(9) + '#'),
    ('no-fodselsnummer', 'no.fodselsnummer', 'fødselsnummer', ['xxxxxx xxxxx'], norwegian_number),
    ('dk-cpr', 'dk.cpr', 'CPR', ['xxxxxx-xxxx'], lambda: day_month() + draw(6)),
    ('ie-pps', 'ie.pps', 'PPSN', [], lambda: draw(7) + '@' + pick('', '', *'AHWTZ')),
    ('pt-nif', 'pt.nif', 'NIF', ['xxx xxx xxx'], lambda: draw(8) + '#'),
    ('ro-cnp', 'ro.cnp', 'CNP', [], cnp),
    # stdnum 1.18 does not look at the date.
    ('at-vnr', 'at.vnr', 'SVNR', ['xxxx xxxxxx'], lambda: draw(3) + '#' + two(31) + two(15) + draw(2)),
    ('cz-birth-number', 'cz.rc', 'rodné číslo', ['xxxxxx/xxxx', 'xxxxxx/xxx'], birth_number),
]


def fill(template, judge):
    """Puts in the check characters: at random, or half of the time the first that the judge accepts."""
    options = [{'#': DIGITS, '@': LETTERS, '?': DIGITS + LETTERS}.get(c, c) for c in template]
    numbers = [''.join(characters) for characters in itertools.product(*options)]
    rng.shuffle(numbers)
    return next(filter(judge.is_valid, numbers), numbers[0]) if rng.random() < 0.5 else numbers[0]


def group(number, groupings):
    shape = rng.choice([g for g in groupings if g.count('x') == len(number)] + ['x' * len(number)])
    characters = iter(number)
    return ''.join(next(characters) if c == 'x' else c for c in shape)


sys.stdout.reconfigure(encoding='utf-8')
for rule, module, label, groupings, make in KINDS:
    judge = JUDGES.get(module) or importlib.import_module('stdnum.' + module)
    for _ in range(COUNT):
        number = fill(make(), judge)
        written = pick(number, ' '.join(re.findall('.{1,4}', number))) if rule == 'iban' else group(number, groupings)
        print(rule, int(judge.is_valid(number)), label, written, sep='\t')
