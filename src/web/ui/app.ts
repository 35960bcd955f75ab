// Tracks the files on the page, and which of them is shown.
import { causeOf } from '../../core/common/errors';
import { escapeMarkup } from '../../core/common/escape';
import { occurrenceCounter } from '../../core/report/phrases';
import type { CheckedTable, Dropped, Inventory } from '../common/messages';
import { element, onClickIn, sentence, withSuffix } from './dom';
import { FileView } from './file-view';
import { listenForFiles } from './intake';
import { SAMPLE } from './sample';
import { badgeOf, headlineOf, stateOf, totalOf } from './verdict';
import { WorkerClient } from './worker-client';

const NO_TABLES = 'now drop the CSV files to check';

/** Adds " (2)", " (3)" and so on to repeated names. Files from two folders can have the same name. */
function withDistinctPaths(files: Dropped<Blob>[]): Dropped<Blob>[] {
  const countOccurrence = occurrenceCounter();
  return files.map((file) => {
    const count = countOccurrence(file.path);
    return count === 1 ? file : { ...file, path: withSuffix(file.path, ` (${count})`) };
  });
}

export class App {
  private readonly files = new Map<string, Dropped<Blob>>();
  private readonly choices = new Map<string, number>();
  private readonly view = new FileView();
  private results = new Map<string, CheckedTable | undefined>();
  private worker: WorkerClient | undefined;
  private selected = '';

  start(): void {
    listenForFiles(
      (files) => this.add(files),
      (failure) => this.announce({ notices: [], failure }),
    );
    element('sample').addEventListener('click', () => this.add([SAMPLE]));
    element('clear').addEventListener('click', () => this.remove([...this.files.keys()]));
    onClickIn(element('tabs'), 'button', ({ dataset }) => this.select([...this.results.keys()][Number(dataset.index)]));
    element('dataset').addEventListener('change', () => {
      this.choices.set(this.selected, Number(element<HTMLSelectElement>('dataset').value));
      this.refresh();
    });
  }

  private add(dropped: Dropped<Blob>[]): void {
    if (dropped.length === 0) return;
    const files = withDistinctPaths(dropped);
    if (this.files.get(SAMPLE.path) === SAMPLE) this.files.delete(SAMPLE.path);
    for (const file of files) this.files.set(file.path, file);
    // The chosen datasets are indexes into a config, and the new files may replace that config.
    this.choices.clear();
    this.refresh(files.map(({ path }) => path));
    element('results').focus();
  }

  private remove(paths: string[]): void {
    for (const path of paths) this.files.delete(path);
    this.choices.clear();
    this.refresh();
    element(this.files.size > 0 ? 'results' : 'choose').focus();
  }

  /** Checks all files again, because any file can affect the others. Shows the first table in `added`. */
  private refresh(added: string[] = []): void {
    this.worker?.stop();
    const isEmpty = this.files.size === 0;
    [element('welcome').hidden, element('results').hidden, element('more').hidden] = [!isEmpty, isEmpty, isEmpty];
    this.announce({ notices: [] });
    element('total').textContent = '';
    if (!isEmpty)
      this.checkAll((this.worker = new WorkerClient()), new Set(added)).catch((error: unknown) =>
        this.announce({ notices: [], failure: causeOf(error) }),
      );
    if (isEmpty || added.length > 0) element('file').hidden = element('tabs').hidden = true;
  }

  private async checkAll(worker: WorkerClient, added: Set<string>): Promise<void> {
    const inventory = await worker.call('Opening the files', 'open', [...this.files.values()], this.choices);
    const { tables, failure, notices } = inventory;
    this.announce({
      failure,
      notices: tables.length === 0 && failure === undefined ? [...notices, NO_TABLES] : notices,
    });
    this.showSettingsFiles(inventory);
    this.results = new Map(tables.map((path) => [path, undefined]));
    element('file').hidden = element('tabs').hidden = tables.length === 0;
    element('tabs').innerHTML = tables
      .map((path, index) => `<button data-index="${index}">${escapeMarkup(path)} <b>…</b></button>`)
      .join('');
    const first =
      tables.find((path) => added.has(path)) ?? tables.find((path) => path === this.selected) ?? tables.at(0);
    if (first === undefined) return;
    this.select(first);
    for (const path of new Set([first, ...tables])) {
      const checked = await worker.call(`Checking ${path}`, 'check', path);
      this.results.set(path, checked);
      element('total').textContent = totalOf([...this.results.values()]);
      const tab = element('tabs').children[tables.indexOf(path)] as HTMLElement;
      [tab.className, tab.title] = [stateOf(checked), headlineOf(checked)];
      tab.lastElementChild?.replaceChildren(badgeOf(checked));
      // If many files were dropped, show one that has problems instead of a clean one.
      const isMoreRelevant =
        added.has(path) && stateOf(checked) !== 'clean' && stateOf(this.results.get(this.selected)) === 'clean';
      if (path === this.selected || (isMoreRelevant && this.selected === first)) this.select(path);
    }
  }

  private select(path: string): void {
    this.selected = path;
    const index = [...this.results.keys()].indexOf(path);
    element('tabs').querySelector('[aria-current]')?.removeAttribute('aria-current');
    element('tabs').children[index].setAttribute('aria-current', 'true');
    if (this.worker) this.view.show(path, this.results.get(path), this.worker);
  }

  private showSettingsFiles({ settingsFiles, failure }: Inventory): void {
    const chips = settingsFiles.map((path) => {
      const chip = Object.assign(document.createElement('button'), { title: 'Check without this file' });
      chip.innerHTML = `${escapeMarkup(path)} <span aria-label="remove">×</span>`;
      chip.addEventListener('click', () => this.remove([path]));
      return chip;
    });
    const label = failure === undefined ? 'Settings from ' : 'Correct the file and drop it again, or check without ';
    element('settings-files').replaceChildren(...(chips.length > 0 ? [label, ...chips] : []));
  }

  private announce({ failure, notices }: Pick<Inventory, 'failure' | 'notices'>): void {
    const paragraph = (text: string, kind: string): string => `<p class="${kind}">${escapeMarkup(sentence(text))}</p>`;
    element('notices').innerHTML = [
      ...(failure === undefined ? [] : [paragraph(failure, 'failure')]),
      ...notices.map((text) => paragraph(text, 'soft')),
    ].join('');
  }
}
