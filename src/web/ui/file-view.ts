// One file: its verdict, its table, its findings and its download.
import { causeOf } from '../../core/common/errors';
import { plural, visible } from '../../core/common/wording';
import { markup } from '../../core/report/inert';
import type { CheckedTable, Sheet } from '../common/messages';
import { element, sentence, withSuffix } from './dom';
import { Findings } from './findings';
import { Grid } from './grid';
import { detailsOf, fixOutcome, headlineOf, outlookOf, stateOf } from './verdict';
import type { WorkerClient } from './worker-client';

interface Shown {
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
  private shown: Shown | undefined;
  /** The cell that was last asked for. A slow answer to an earlier wish is dropped. */
  private wish: object | undefined;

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
    // While a file is checked as another dataset, the menu stays, and keeps the focus.
    if (checked || path !== this.shown?.path) this.offerDatasets(checked);
    this.shown = { path, checked, worker };
    const report = checked?.report;
    element('verdict').className = stateOf(checked);
    element('headline').textContent = headlineOf(checked);
    element('outlook').textContent = checked ? visible(outlookOf(checked)) : '';
    const about = checked ? detailsOf(checked) : [];
    element('about').textContent = about.map((text) => sentence(visible(text))).join(' ');
    element('outcome').textContent = '';
    this.unsafe.checked = false;
    element('unsafe-choice').hidden = !report?.unsafeFixable;
    element('unsafe-label').textContent =
      `Include ${plural(report?.unsafeFixable ?? 0, 'likely repair')}, which I will check`;
    this.offerDownload();
    element('sheet').hidden = true;
    const first = this.findings.show(report);
    if (report && !checked.isOtherFormat) this.goTo(first?.line ?? 1, (first?.field ?? 1) - 1);
  }

  private offerDatasets(
    { datasets, dataset }: Pick<CheckedTable, 'datasets' | 'dataset'> = { datasets: [], dataset: -1 },
  ): void {
    element('dataset-choice').hidden = datasets.length === 0;
    element('dataset').innerHTML = [[-1, 'none of them'] as const, ...datasets]
      .map(
        ([index, name]) => `<option value="${index}"${index === dataset ? ' selected' : ''}>${markup(name)}</option>`,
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

  /** `staysOnPage`: a row can start above the lines that it is shown among. */
  private goTo(line: number, field: number, staysOnPage = false): void {
    const { shown } = this;
    const wish = (this.wish = {});
    if (!shown) return;
    const present = (sheet: Sheet): void => {
      if (wish !== this.wish || shown !== this.shown) return;
      shown.sheet = sheet;
      element('sheet').hidden = false;
      element('lines').textContent =
        `Lines ${sheet.from.toLocaleString('en-US')} to ${sheet.to.toLocaleString('en-US')}`;
      element('cut').textContent =
        sheet.hiddenColumns > 0
          ? `The table leaves out ${plural(sheet.hiddenColumns, 'more column')}, which the check does not.`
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
