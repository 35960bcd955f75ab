export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2128; --soft: #59636e; --line: #d5dae0; --page: #f6f7f9; --card: #fff;
  --error: #c1222f; --warning: #8a5a00; --bad: #ffe3e3; --good: #dcf5e1; }
@media (prefers-color-scheme: dark) { :root { --ink: #e3e8ee; --soft: #9aa5b1; --line: #39414b; --page: #14181d; --card: #1c2128;
  --error: #ff8a8a; --warning: #e5b94e; --bad: #53262a; --good: #1d4029; } }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0 auto; padding: 24px; max-width: 1100px; background: var(--page); color: var(--ink); font: 14px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 22px; }
h2 { margin: 24px 0 0; font-size: 16px; overflow-wrap: anywhere; }
p { margin: 4px 0; overflow-wrap: anywhere; }
.soft, th { color: var(--soft); font-weight: normal; }
table { border-collapse: collapse; background: var(--card); }
th, td { padding: 3px 10px; border: 1px solid var(--line); text-align: left; vertical-align: top; }
#summary { margin: 14px 0; }
#summary button { margin-right: 4px; border-radius: 12px; cursor: pointer; }
form { position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 8px; align-items: center; padding: 10px 0; background: var(--page); }
select, input, button { padding: 3px 9px; border: 1px solid var(--line); border-radius: 6px; background: var(--card); color: inherit; font: inherit; }
article { margin: 10px 0; padding: 10px 14px; border: 1px solid var(--line); border-left: 4px solid var(--tone); border-radius: 6px; background: var(--card); }
article[data-severity=error] { --tone: var(--error); }
article[data-severity=warning] { --tone: var(--warning); }
article b, .failure { color: var(--tone, var(--error)); }
.grid { margin: 8px 0; overflow-x: auto; }
.grid td, pre { font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
.grid td { min-width: 5em; }
.grid th { white-space: nowrap; }
pre { margin: 6px 0; }
td.bad, mark { background: var(--bad); color: inherit; outline: 1px solid var(--error); outline-offset: -1px; }
td.good { background: var(--good); }
`;

export const SCRIPT = `
const form = document.querySelector('form');
const findings = [...document.querySelectorAll('article')];
function filter() {
  const wanted = form.elements.text.value.toLowerCase();
  for (const finding of findings) {
    const differs = ['severity', 'rule', 'dataset'].some((key) => form.elements[key].value && form.elements[key].value !== finding.dataset[key]);
    finding.hidden = differs || !(finding.parentElement.dataset.path + finding.textContent).toLowerCase().includes(wanted);
  }
  for (const file of document.querySelectorAll('section')) file.hidden = !file.querySelector('article:not([hidden])');
  form.elements.shown.value = findings.filter((finding) => !finding.hidden).length + ' of ' + findings.length + ' shown';
}
if (form) {
  form.addEventListener('input', filter);
  form.addEventListener('submit', (event) => event.preventDefault());
  document.querySelector('#summary').addEventListener('click', ({ target }) => {
    if (!target.dataset.rule) return;
    form.elements.rule.value = target.dataset.rule;
    form.elements.dataset.value = target.dataset.dataset;
    filter();
  });
  filter();
}
`;

/** The Content Security Policy allows only the script with this hash. If SCRIPT changes, a test prints the new one. */
export const SCRIPT_SHA256 = '2t0Bo6TNLUtbiZuX0it6/sTcm4AjUweYtcepuLB6oH4=';
