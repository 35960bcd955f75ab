// The list of findings beside the table. It uses the same cards as the HTML report.
import { plural } from '../../core/common/wording';
import type { FileReport, Finding } from '../../core/model/report';
import { assembleReport } from '../../core/report/assemble';
import { card } from '../../core/report/html-card';
import { mostImportant } from '../../core/report/phrases';
import { element, onClickIn } from './dom';

const MAX_CARDS = 1000;
const CARDS = { maxColumns: 4, ifFixable: 'repaired in the fixed file', columnWord: 'character' };

export class Findings {
  private readonly list = element('cards');
  private findings: Finding[] = [];
  private current = -1;

  constructor(private readonly onPick: (finding: Finding) => void) {
    onClickIn(this.list, 'article', (clicked) => this.pick(Array.from(this.list.children).indexOf(clicked)));
    this.list.addEventListener('keydown', (event) => {
      if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
      event.preventDefault();
      this.step(event.key === 'ArrowDown' ? 1 : -1);
    });
    element('next-problem').addEventListener('click', () => this.step(1));
    element('previous-problem').addEventListener('click', () => this.step(-1));
  }

  /** Lists the findings of a report, and returns the first one. */
  show(report: FileReport | undefined): Finding | undefined {
    const listed = report ? mostImportant(assembleReport([report], []), MAX_CARDS) : [];
    const left = (report ? report.errors + report.warnings : 0) - listed.length;
    this.findings = listed.map(({ finding }) => finding);
    this.list.innerHTML = listed.map((one) => card(one, CARDS)).join('');
    element('problems').hidden = listed.length === 0;
    element('unlisted').textContent =
      left > 0 ? `${plural(left, 'more problem is', 'more problems are')} marked only in the table.` : '';
    this.highlight(0);
    return this.findings[0];
  }

  step(by: number): void {
    const { length } = this.findings;
    if (length > 0) this.pick((this.current + by + length) % length);
  }

  /** Highlights the finding of a cell, or else a finding of its row. */
  follow(line: number, field: number, takesFocus: boolean): void {
    const isOnLine = (one: Finding): boolean => one.lines?.includes(line) ?? (one.line <= line && line <= one.endLine);
    const own = this.findings.findIndex((one) => isOnLine(one) && one.field === field + 1);
    const index = own < 0 ? this.findings.findIndex(isOnLine) : own;
    if (index >= 0) this.highlight(index, takesFocus);
  }

  private pick(index: number): void {
    this.highlight(index);
    this.onPick(this.findings[index]);
  }

  private highlight(index: number, takesFocus = this.list.contains(document.activeElement)): void {
    const [former, next] = [this.current, index].map((at) => this.list.children[at] as HTMLElement | undefined);
    former?.removeAttribute('aria-current');
    former?.removeAttribute('tabindex');
    next?.setAttribute('aria-current', 'true');
    next?.setAttribute('tabindex', '0');
    if (takesFocus) next?.focus({ preventScroll: true });
    const top = (next?.offsetTop ?? 0) - this.list.scrollTop;
    if (top < 0 || top + (next?.offsetHeight ?? 0) > this.list.clientHeight) this.list.scrollTop += top - 4;
    this.current = index;
    element('position').textContent = `Problem ${index + 1} of ${this.findings.length}`;
  }
}
