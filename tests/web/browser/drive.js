// Loads pages in frames, and reads the hostile text back from them.

const REFUSED = "#unsafe-url";
const found = { hits: 0, read: 0, changed: [] };
window.hit = () => void found.hits++;

function expect(place, actual, wanted) {
  found.read++;
  if (actual !== wanted) found.changed.push(`${place}: ${actual} is not ${wanted}`);
}

async function load(url) {
  const frame = Object.assign(document.createElement("iframe"), { src: url });
  await new Promise((done) => document.body.append(Object.assign(frame, { onload: done })));
  return frame.contentWindow;
}

// Any other link would only leave the page.
async function clickScriptLinks(page) {
  for (const link of page.document.links) if (link.protocol === "javascript:") link.click();
  await new Promise((done) => setTimeout(done, 20));
}

const unspaced = (url) => url?.replace(/%[0-2][0-9A]/g, (code) => (code <= "%20" ? unescape(code) : code));

const cssString = (quoted) =>
  quoted.slice(1, -1).replace(/\\(?:([0-9a-f]+) |(.))/g, (_, hex, own) => own ?? String.fromCodePoint(parseInt(hex, 16)));

function readBack(element, text, refused) {
  const { read, as } = element.dataset;
  const actual = read ? element.getAttribute(read) : element.textContent;
  const attempt = (decode) => { try { return decode(); } catch { return actual; } };
  switch (as) {
    case "url": return [actual?.endsWith(REFUSED) ? REFUSED : actual, refused ? REFUSED : text];
    case "sources": return [unspaced(actual), refused ? REFUSED : unspaced(text)];
    case "source": return [actual?.split(/[ \t\n]/).map(unspaced).join("|"), `/x/${unspaced(text)}|2x`];
    case "declarations": return [`${element.style.order} ${element.style.length <= 2}`, "7 true"];
    case "string": return [cssString(element.ownerDocument.defaultView.getComputedStyle(element).content), text];
    case "pieces": return [actual, refused ? text.replace(":", REFUSED) : text];
    case "path": return [actual, `/x/${text}`];
    case "query": return [new URLSearchParams(actual?.slice(2)).get("q"), text];
    case "json": return [attempt(() => JSON.parse(actual)), text];
    default: return [actual, text];
  }
}

async function positions(escaper) {
  for (const [index, [text, refused]] of hostile.entries()) {
    const page = await load(`/${escaper}/${index}`);
    // The refresh is in a template, so that the page stays.
    const parts = [page.document, page.document.querySelector("template")?.content ?? page.document];
    for (const element of parts.flatMap((part) => [...part.querySelectorAll("[data-read]")])) {
      expect(element.outerHTML, ...readBack(element, text, refused));
    }
    for (const button of page.document.querySelectorAll("button")) button.click();
    expect("operands", page.operands?.map(String).join(), "2,null,Infinity");
    for (const name of "double single backtick nested data foreign cdata handler entities argument wrapped".split(" ")) {
      expect(name, page[name], text);
    }
    await clickScriptLinks(page);
    page.frameElement.remove();
  }
}

async function site() {
  // A text field holds one line.
  const typed = hostile.map(([text, refused]) => [text.replaceAll("\n", ""), refused]);
  const check = async (place, page) => {
    [...page.document.querySelectorAll("li a")].slice(-typed.length).forEach((link, index) => {
      const [text, refused] = typed[index];
      expect(place, link.textContent, text);
      expect(place, link.getAttribute("href"), refused ? REFUSED : text);
    });
    await clickScriptLinks(page);
  };
  const page = await load("/");
  const form = page.document.forms[0];
  for (const [text] of typed) {
    form.elements.title.value = form.elements.link.value = text;
    form.querySelector("button").click();
    await new Promise((done) => (form.onreset = () => setTimeout(done)));
  }
  await check("the fragment", page);
  await check("the whole page", await load("/"));
  await check("the streamed page", await load("/replay"));
}

async function report(task) {
  await task;
  const result = Object.assign(document.createElement("pre"), { textContent: JSON.stringify(found) });
  document.body.replaceChildren(result);
}
