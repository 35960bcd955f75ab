// Shows one file: its summary, its table, its findings and its download button.
import { causeOf } from '../../core/common/errors';
import { plural, visible } from '../../core/common/wording';
import { escapeMarkup } from '../../core/common/escape';
import type { CheckedTable, Sheet } from '../common/messages';
import { element, sentence, withSuffix } from './dom';
import { Findings } from './findings';
import { Grid } from './grid';
import { detailsOf, fixOutcome, fixSummaryOf, headlineOf, stateOf } from './verdict';
import type { WorkerClient } from './worker-client';

interface ShownFile {
  path: string;
  worker: WorkerClient;
  checked: CheckedTable | undefined;
  sheet?: Sheet;
}

function save(content: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export class FileView {
  private readonly findings = new Findings(({ line, field = 1 }) => this.goTo(line, field - 1));
  private readonly grid = new Grid(
    (line, field, opens) => this.findings.follow(line, field, opens),
    (isBottom) => this.turnPage(isBottom),
  );
  private readonly unsafe = element<HTMLInputElement>('unsafe');
  private readonly asMeant = element<HTMLInputElement>('as-meant');
  private shown: ShownFile | undefined;
  /** Identifies the latest call of `goTo`, so that a late answer to an earlier call is ignored. */
  private request: object | undefined;

  constructor() {
    const field = (): number => this.grid.place?.field ?? 0;
    const lineInput = element<HTMLInputElement>('line');
    element('views').addEventListener('change', () => this.goTo(this.grid.place?.line ?? 1, field(), true));
    element('earlier').addEventListener('click', () => this.turnPage(false));
    element('later').addEventListener('click', () => this.turnPage(true));
    lineInput.addEventListener('change', () =>
      this.goTo(Math.max(1, Math.floor(lineInput.valueAsNumber) || 1), field()),
    );
    this.unsafe.addEventListener('change', () => this.offerDownload());
    element('download').addEventListener('click', () => this.download());
    addEventListener('keydown', ({ key, target, ctrlKey, metaKey, altKey }) => {
      const isTyping = target === lineInput || target instanceof HTMLSelectElement;
      if ((key === 'n' || key === 'p') && !isTyping && !ctrlKey && !metaKey && !altKey)
        this.findings.step(key === 'n' ? 1 : -1);
    });
  }

  show(path: string, checked: CheckedTable | undefined, worker: WorkerClient): void {
    // While a file is checked again as another dataset, keep the menu, so that it does not lose the focus.
    if (checked || path !== this.shown?.path) this.offerDatasets(checked);
    this.shown = { path, checked, worker };
    const report = checked?.report;
    element('verdict').className = stateOf(checked);
    element('headline').textContent = headlineOf(checked);
    element('outlook').textContent = checked ? visible(fixSummaryOf(checked)) : '';
    const about = checked ? detailsOf(checked) : [];
    element('about').textContent = about.map((text) => sentence(visible(text))).join(' ');
    element('outcome').textContent = '';
    this.unsafe.checked = false;
    element('unsafe-choice').hidden = !report?.unsafeFixable;
    element('unsafe-label').textContent =
      `Include ${plural(report?.unsafeFixable ?? 0, 'suggested fix', 'suggested fixes')}, which I will check`;
    this.offerDownload();
    element('sheet').hidden = true;
    const first = this.findings.show(report);
    if (report && !checked.isOtherFormat) this.goTo(first?.line ?? 1, (first?.field ?? 1) - 1);
  }

  private offerDatasets(checked: CheckedTable | undefined): void {
    const { datasets = [], dataset = -1 } = checked ?? {};
    element('dataset-choice').hidden = datasets.length === 0;
    element('dataset').innerHTML = [[-1, 'none of them'] as const, ...datasets]
      .map(
        ([index, name]) =>
          `<option value="${index}"${index === dataset ? ' selected' : ''}>${escapeMarkup(name)}</option>`,
      )
      .join('');
  }

  private turnPage(isForward: boolean): void {
    const { from = 1, to = 1, hasMore } = this.shown?.sheet ?? {};
    if (isForward ? hasMore : from > 1) this.goTo(isForward ? to + 1 : from - 1, this.grid.place?.field ?? 0);
  }

  private offerDownload(): void {
    const { fixable = 0, unsafeFixable = 0 } = this.shown?.checked?.report ?? {};
    element('fixing').hidden = fixable + unsafeFixable === 0;
    element<HTMLButtonElement>('download').disabled = fixable === 0 && !this.unsafe.checked;
  }

  private download(): void {
    const { shown } = this;
    const name = shown ? withSuffix(shown.path.replace(/^.*\//, ''), '-fixed') : '';
    const tell = (text: string): void => {
      if (shown === this.shown) element('outcome').textContent = visible(text);
    };
    shown?.worker.call(`Fixing ${shown.path}`, 'fix', shown.path, this.unsafe.checked).then(
      ({ content, report }) => {
        if (content) save(content, name);
        tell(fixOutcome(report, content && name));
      },
      (error: unknown) => tell(sentence(`not fixed: ${causeOf(error)}`)),
    );
  }

  /** Selects a cell. `staysOnPage` keeps the current page, whose first row may start on an earlier line. */
  private goTo(line: number, field: number, staysOnPage = false): void {
    const { shown } = this;
    const request = (this.request = {});
    if (!shown) return;
    const present = (sheet: Sheet): void => {
      if (request !== this.request || shown !== this.shown) return;
      shown.sheet = sheet;
      element('sheet').hidden = false;
      element('lines').textContent =
        `Lines ${sheet.from.toLocaleString('en-US')} to ${sheet.to.toLocaleString('en-US')}`;
      element('cut').textContent =
        sheet.hiddenColumns > 0
          ? `${plural(sheet.hiddenColumns, 'more column is', 'more columns are')} checked but not shown.`
          : '';
      element('pager').hidden = sheet.from === 1 && !sheet.hasMore;
      element<HTMLButtonElement>('earlier').disabled = sheet.from === 1;
      element<HTMLButtonElement>('later').disabled = !sheet.hasMore;
      if (!sheet.read) this.asMeant.checked = true;
      this.grid.show((!this.asMeant.checked && sheet.read) || sheet.meant, line, field);
    };
    const { sheet, path, worker } = shown;
    if (sheet && (staysOnPage || (line >= sheet.from && line <= sheet.to))) return present(sheet);
    worker.call(`Reading ${path}`, 'sheet', path, line).then(present, (error: unknown) => {
      if (shown === this.shown) element('outcome').textContent = sentence(visible(causeOf(error)));
    });
  }
}
