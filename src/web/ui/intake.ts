// Collects the files that the user drops on the page or picks in a file dialog.
import type { Dropped } from '../common/messages';
import { element } from './dom';

type Take = (files: Dropped<Blob>[]) => void;
type ChromiumItem = DataTransferItem & { getAsFileSystemHandle?: () => Promise<FileSystemHandle | null> };

const isWanted = (path: string): boolean => !/(?:^|\/)(?:\.git|node_modules)(?:\/|$)/.test(path);

async function filesInEntry(entry: FileSystemEntry): Promise<Dropped<Blob>[]> {
  const path = entry.fullPath.slice(1);
  if (!isWanted(path)) return [];
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path, content }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Dropped<Blob>[][] = [];
  // Each call of `readEntries` returns at most 100 entries.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return found.flat();
    found.push(...(await Promise.all(entries.map(filesInEntry))));
  }
}

async function filesInHandle(handle: FileSystemHandle, path: string): Promise<Dropped<Blob>[]> {
  if (!isWanted(path)) return [];
  if (handle.kind === 'file') return [{ path, content: await (handle as FileSystemFileHandle).getFile() }];
  const found: Dropped<Blob>[][] = [];
  for await (const [name, child] of handle as FileSystemDirectoryHandle)
    found.push(await filesInHandle(child, `${path}/${name}`));
  return found.flat();
}

function droppedIn({ items }: DataTransfer): Promise<Dropped<Blob>[][]> {
  return Promise.all(
    Array.from(items, async (item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      if (!entry?.isDirectory) return file ? [{ path: file.name, content: file }] : [];
      // On a file:// page, Chromium can read a folder only through a handle. Other browsers have only entries.
      const handle = await (item as ChromiumItem).getAsFileSystemHandle?.();
      return handle ? filesInHandle(handle, handle.name) : filesInEntry(entry);
    }),
  );
}

export function listenForFiles(take: Take, fail: (message: string) => void): void {
  for (const kind of ['files', 'folder']) {
    const input = element<HTMLInputElement>(`${kind}-input`);
    for (const button of document.querySelectorAll(`[data-choose=${kind}]`))
      button.addEventListener('click', () => input.click());
    input.addEventListener('change', () => {
      const files = Array.from(input.files ?? [], (file) => ({
        path: file.webkitRelativePath || file.name,
        content: file,
      }));
      // Without this reset, choosing the same file again would not fire "change".
      input.value = '';
      take(files.filter(({ path }) => isWanted(path)));
    });
  }
  const highlight = (isOn: boolean): boolean => document.body.classList.toggle('dragging', isOn);
  addEventListener('dragover', (event) => {
    event.preventDefault();
    highlight(event.dataTransfer?.types.includes('Files') ?? false);
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? highlight(false));
  addEventListener('drop', (event) => {
    event.preventDefault();
    highlight(false);
    if (event.dataTransfer)
      droppedIn(event.dataTransfer).then(
        (found) => take(found.flat()),
        () => fail('the browser could not open that folder; use "Choose a folder"'),
      );
  });
}
