// Work out what is typed, such as 190*28/36 or 2'-6", to the plain number and unit that readQuantity and bentlib read.

const TOKEN = /^\s*((?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\*\*|[-+*/()]|sqrt\s*\()/i;
const LONGEST_TYPED = 300; // which also limits how deeply brackets nest

// The value of the arithmetic that begins the text, by Python's order of operations, and the text after it.
// The value is NaN if the arithmetic is incomplete.
function readArithmetic(text) {
  let rest = text;
  const take = (pattern) => {
    const match = rest.match(TOKEN);
    if (!match || !pattern.test(match[1])) return null;
    rest = rest.slice(match[0].length);
    return match[1];
  };
  const finite = (value) => (isFinite(value) ? value : NaN);

  function sum() {
    let value = product(), sign;
    while ((sign = take(/^[-+]$/))) value = sign === "+" ? value + product() : value - product();
    return finite(value);
  }
  function product() {
    let value = signed(), sign;
    while ((sign = take(/^[*/]$/))) value = sign === "*" ? value * signed() : value / signed();
    return value;
  }
  function signed() {
    const sign = take(/^[-+]$/);
    if (!sign) return power();
    return sign === "-" ? -signed() : signed();
  }
  function power() {
    const base = term();
    if (!take(/^\*\*$/)) return base;
    const exponent = signed();
    return isNaN(base) ? NaN : finite(base ** exponent); // NaN ** 0 would be 1
  }
  function term() {
    const opening = take(/\($/);
    if (!opening) return finite(Number(take(/\d/)?.replaceAll(",", "")));
    const inside = sum();
    if (!take(/\)/)) return NaN;
    return opening === "(" ? inside : Math.sqrt(inside);
  }
  return { number: sum(), rest: rest.trim() };
}

const matchWhole = (pattern, text) => text.match(new RegExp(`^(?:${pattern})$`, "i"));

function readFraction(text) {
  const [, whole = 0, above, below, rest] = matchWhole(KNOWN.fraction, text) ?? [];
  return +above < +below ? { number: +whole + above / below, rest } : null;
}

// As bentlib.files.lengths reads them. It is null for text of any other form.
function readLength(text) {
  const [, feet, after] = matchWhole(KNOWN.feetAndInches, text) ?? [];
  if (feet === undefined) {
    const [mixed, above, below] = text.match(/^\d+\s*-\s*(\d+)\/(\d+)(?=\s*([a-z"']|$))/i) ?? [];
    const fraction = readFraction(text), couldSubtract = +above < +below && (!fraction || /\s/.test(mixed));
    return couldSubtract ? { fault: KNOWN.faults.mixed } : fraction;
  }
  const inches = readFraction(after) ?? { number: Number(after) };
  if (inches.rest || !(inches.number < 12)) return { fault: KNOWN.faults.feet };
  return { number: 12 * feet + inches.number, rest: "in" };
}

// { text } for a quantity that is wanted in `unit`, with `worked` if it was not a plain number already; or { fault }.
function workOut(typed, unit) {
  const text = [...typed].map((each) => KNOWN.marks[each] ?? each).join("").replaceAll("''", '"').trim();
  if (!/\d/.test(text) || text.length > LONGEST_TYPED) return { fault: KNOWN.faults.number };
  if (!readQuantity(text, unit).fault) return { text };
  const isLength = unitNamed(unit)?.[0] === "in";
  const { number, rest, fault } = (isLength && readLength(text)) || readArithmetic(text);
  if (fault) return { fault };
  if (/^[\d.,]/.test(rest)) return { fault: KNOWN.faults.number };
  if (isNaN(number) || /^\^|[()+*]/.test(rest)) return { fault: KNOWN.faults.arithmetic };
  const plain = `${+number.toPrecision(15)} ${rest}`.trim(), unread = readQuantity(plain, unit).fault;
  return unread ? { fault: unread } : { text: plain, worked: `${+number.toPrecision(6)} ${rest}`.trim() };
}
