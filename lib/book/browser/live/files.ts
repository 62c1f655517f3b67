import type { Values } from '../../../kernel/parameter-values.js';
import type { Field, HeldFile } from '../../live/protocol.js';
import { download } from '../download.js';
import { button, find, make } from '../site/elements.js';

// The files that go into a page, and those that come out.

/** Which files each parameter gets. Of parameters that take one file each, such as a baseline's ends, each gets the next. */
export function fileValues(fields: readonly Field[], held: readonly HeldFile[]): Values {
  const taken = new Set<string>();
  const entries = fields.flatMap(({ name, takes, model }): [string, unknown][] => {
    const fitting = held.filter(({ roles }) => takes && roles.includes(takes));
    if (Array.isArray(model)) return fitting.length > 0 ? [[name, fitting.map((file) => file.name)]] : [];
    const next = fitting.find((file) => !taken.has(`${takes} ${file.station ?? file.name}`));
    if (next) taken.add(`${takes} ${next.station ?? next.name}`);
    return next ? [[name, next.name]] : [];
  });
  return Object.fromEntries(entries);
}

/** What must still be dropped before a run can use the files, in words. */
export function lackOf(fields: readonly Field[], held: readonly HeldFile[]): string | undefined {
  const has = (role: Field['takes']): boolean => held.some(({ roles }) => role && roles.includes(role));
  if (held.every(({ roles }) => roles.length === 0)) return 'None of these files can be used. The list says why.';
  if (!has('observations')) return has('orbits') ? 'Now add the observations.' : undefined;
  if (!has('orbits')) return 'Now add the orbits of that day: a navigation or SP3 file.';
  const values = fileValues(fields, held);
  const empty = fields.find(({ name, takes }) => takes === 'observations' && !(name in values));
  return empty && `Now add the observations of another station, as ${empty.label.toLowerCase()}.`;
}

export function listFiles(fields: readonly Field[], held: readonly HeldFile[], remove: (name: string) => void): void {
  const values = fileValues(fields, held);
  const items = held.map(({ name, about, faults }) => {
    const uses = fields.filter((field) => [values[field.name]].flat().includes(name)).map((field) => field.name);
    return make(
      'li',
      {},
      make('b', {}, name),
      ` ${about}${uses.length > 0 ? `, used as ${uses.join(' and ')}` : ''} `,
      Object.assign(
        button('Remove', () => remove(name)),
        { ariaLabel: `Remove ${name}` },
      ),
      ...faults.map((fault) => make('p', { className: 'fault', role: 'alert' }, fault)),
    );
  });
  find('#ui-held').replaceChildren(...items);
}

/** A drop counts anywhere on the page, where the browser would otherwise leave the page to show the file. */
export function watchForFiles(take: (files: readonly File[]) => void): void {
  const [zone, input] = [document.querySelector('#ui-drop'), find<HTMLInputElement>('#ui-files')];
  if (!zone) return;
  input.addEventListener('change', () => {
    take([...(input.files ?? [])]);
    input.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const)
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      zone.classList.toggle('over', type === 'dragover');
      if (type !== 'drop') return;
      zone.scrollIntoView({ block: 'nearest' });
      take([...event.dataTransfer.files]);
    });
}

/** Offers the files that the cells have written. */
export function offer(written: readonly File[]): void {
  const place = find('#ui-written');
  place.hidden = written.length === 0;
  const buttons = written.map((file) => button(file.name, () => download(file.name, file)));
  place.replaceChildren(make('b', {}, 'Download what this run made: '), ...buttons);
}
