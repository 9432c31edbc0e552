"""Prints made-up phone numbers with python-phonenumbers' verdicts, in the form of tests/stdnum/verdicts.py.

Half are valid numbers of a random region. The others get a random country code that is not assigned, or a length
that no plan has. After a cue the rule takes a range that is not in use too, so such numbers are not drawn.
"""

import random
from string import digits as DIGITS

import phonenumbers
from phonenumbers import PhoneNumberFormat as Format, PhoneNumberType as Type

COUNT = 1000
REGIONS = sorted(phonenumbers.SUPPORTED_REGIONS)
CODES = [str(code) for code in phonenumbers.COUNTRY_CODE_TO_REGION_CODE]
UNASSIGNED = [code for code in map(str, range(200, 1000)) if not code.startswith(tuple(CODES))]
rng = random.Random(1)


def draw(length):
    return ''.join(rng.choices(DIGITS, k=length))


def is_valid(text):
    try:
        return phonenumbers.is_valid_number(phonenumbers.parse(text))
    except phonenumbers.NumberParseException:
        return False


def valid_number():
    while True:
        example = phonenumbers.example_number_for_type(rng.choice(REGIONS), rng.choice([Type.FIXED_LINE, Type.MOBILE]))
        text = example and phonenumbers.format_number(example, Format.E164)[:-4] + draw(4)
        if text and is_valid(text):
            return phonenumbers.format_number(phonenumbers.parse(text), rng.choice([Format.E164, Format.INTERNATIONAL]))


def damaged_number():
    number = phonenumbers.parse(valid_number())
    code, national = number.country_code, phonenumbers.national_significant_number(number)
    return rng.choice([
        f'+{rng.choice(UNASSIGNED)} {national}',
        f'+{code} {national[:3]}',
        f'+{code} {(national + draw(18))[:18]}',
    ])


for _ in range(COUNT):
    written = rng.choice([valid_number, damaged_number])()
    print('phone-number', int(is_valid(written)), 'Reach me on', written, sep='\t')
