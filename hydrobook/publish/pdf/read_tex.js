// Run by mathjax.py, after MathJax's own components.

const { TEXCLASSNAMES } = MathJax._.core.MmlTree.MmlNode;
const { STATE } = MathJax._.core.MathItem;

// JupyterLab's packages, but for those that would hide a fault, and one that needs a screen.
const UNWANTED = ["noerrors", "noundefined", "bussproofs"];
const PACKAGES = [...MathJax._.input.tex.AllPackages.AllPackages, "require"];

// These may come from a parent, or from MathJax's dictionary of operators.
const INHERITED = ["displaystyle", "scriptlevel", "mathvariant", "stretchy", "accent", "largeop"];

const tex = new MathJax._.input.tex_ts.TeX({
  packages: PACKAGES.filter((name) => !UNWANTED.includes(name)),
  inlineMath: [["$", "$"], ["\\(", "\\)"]],
  ignoreDuplicateLabels: true,
  formatError: (_, error) => {
    throw error;
  },
});
MathJax._.handlers.html_ts.RegisterHTMLHandler(MathJax._.adaptors.liteAdaptor.liteAdaptor());
const page = MathJax._.mathjax.mathjax.document("", { InputJax: tex });

function described(node) {
  const attributes = { ...node.attributes.getAllAttributes() };
  for (const name of INHERITED) {
    attributes[name] = node.attributes.get(name);
  }
  attributes.fenced = node.getProperty("open") !== undefined || node.getProperty("close") !== undefined;
  attributes.movablelimits = node.isEmbellished && node.coreMO().attributes.get("movablelimits");
  return {
    kind: node.isInferred ? "mrow" : node.kind,
    text: node.isToken ? node.getText() : "",
    role: TEXCLASSNAMES[node.texClass] ?? "ORD",
    attributes,
    children: node.isToken ? [] : node.childNodes.filter(Boolean).map(described),
  };
}

function read(equation) {
  try {
    const root = page.convert(equation.tex, { display: equation.display, end: STATE.CONVERT });
    root.setTeXclass(null);
    equation.tree = described(root);
  } catch (error) {
    equation.fault = error.message;
  }
}

function pieces(text) {
  const found = [];
  let position = 0;
  for (const { start, end, math, display } of tex.findMath([text])) {
    const isEscape = display === null;
    found.push(text.slice(position, start.n), isEscape ? math : { tex: math, display });
    position = end.n;
  }
  return [...found, text.slice(position)];
}

function split(texts) {
  const found = texts.map(pieces);
  const equations = found.flat().filter((piece) => typeof piece !== "string");
  equations.forEach(read);
  // A reference may come before its label.
  equations.filter((equation) => /\\(eq)?ref\b/.test(equation.tex)).forEach(read);
  return found;
}
