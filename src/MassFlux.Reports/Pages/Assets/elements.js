// Builds the page's elements. Strings become text nodes, so a name is never read as markup.

const byId = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** To some significant digits, with a true minus sign. */
const numberText = (value, digits = 3) => String(Number(value.toPrecision(digits))).replace("-", "−");

/** To the decimal place of the second digit of a size, such as the value's sigma. */
function roundedText(value, size) {
  const decimals = Math.min(4, Math.max(0, 1 - Math.floor(Math.log10(size))));
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace("-", "−");
}
