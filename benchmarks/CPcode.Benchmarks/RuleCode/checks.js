// The same checks for Jint. Each gives a number, and total() adds them up over the inputs.
let check, inputs, domains;

const checks = {
  Luhn(number) {
    let sum = 0, odd = false;
    for (let i = number.length - 1; i >= 0; i--) {
      let digit = number.charCodeAt(i) - 48;
      if (digit >= 0 && digit <= 9) {
        if (odd) digit = digit > 4 ? digit * 2 - 9 : digit * 2;
        sum += digit;
        odd = !odd;
      }
    }
    return sum % 10 === 0 ? 1 : 0;
  },
  Iban(iban) {
    let rest = 0;
    for (let i = 0; i < iban.length; i++) {
      const c = iban.charCodeAt((i + 4) % iban.length);
      rest = (c >= 65 ? rest * 100 + c - 55 : rest * 10 + c - 48) % 97;
    }
    return rest === 1 ? 1 : 0;
  },
  Lookup: domain => domains.includes(domain) ? 1 : 0,
  ProjectCode: code => /^[A-Z]{3}-\d{6}$/.test(code) && Number(code.slice(4)) % 7 === 0 ? 1 : 0,
  WordCount(text) {
    const counts = new Map();
    for (const word of text.split(" ")) counts.set(word, (counts.get(word) ?? 0) + 1);
    return counts.size;
  },
};

function prepare(work, inputLines, domainLines) {
  [check, inputs, domains] = [checks[work], inputLines.split("\n"), domainLines.split("\n")];
}

function total() {
  return inputs.reduce((sum, input) => sum + check(input), 0);
}
