import type { Values } from '../../../kernel/parameter-values.js';
import { textOfValue, valueOfText } from '../../live/field-text.js';
import type { Field } from '../../live/protocol.js';

interface Control {
  readonly field: Field;
  readonly input: HTMLInputElement;
  /** What the cell of parameters gives it, which an edit of that cell can change. */
  baseText: string;
}

const isSwitch = ({ type }: HTMLInputElement): boolean => type === 'checkbox';
const textIn = (input: HTMLInputElement): string => (isSwitch(input) ? String(input.checked) : input.value);

function put(input: HTMLInputElement, text: string): void {
  if (isSwitch(input)) input.checked = text === 'true';
  else input.value = text;
}

function complain({ input }: Control, fault = ''): void {
  input.ariaInvalid = String(fault !== '');
  (document.getElementById(`${input.id}-fault`) as HTMLElement).textContent = fault;
}

/** The form of parameters, and the address that shares it. */
export class ParameterForm {
  private readonly controls: readonly Control[];

  constructor(fields: readonly Field[]) {
    this.controls = fields.flatMap((field) => {
      const input = document.getElementById(`field-${field.name}`) as HTMLInputElement | null;
      return input ? [{ field, input, baseText: textOfValue(field, field.value) }] : [];
    });
  }

  /** The values that differ from the notebook's, by the names of their fields. If one is wrong, its field says so. */
  changes(): Values | undefined {
    const changes: [string, unknown][] = [];
    const wrong = this.controls.filter((control) => {
      const { field, input, baseText } = control;
      try {
        if (textIn(input) !== baseText) changes.push([field.name, valueOfText(field, textIn(input))]);
        complain(control);
        return false;
      } catch (error) {
        complain(control, (error as Error).message);
        return true;
      }
    });
    return wrong.length > 0 ? undefined : Object.fromEntries(changes);
  }

  focusOnFault(): void {
    this.controls.find(({ input }) => input.ariaInvalid === 'true')?.input.focus();
  }

  /** Shows what the cell of parameters has made, in the fields that the reader has left alone. */
  follow(parameters: Values): void {
    for (const control of this.controls) {
      const value = control.field.name.split('.').reduce((record: unknown, name) => Object(record)[name], parameters);
      const text = value === undefined ? control.baseText : textOfValue(control.field, value);
      if (textIn(control.input) === control.baseText) put(control.input, text);
      control.baseText = text;
    }
  }

  /** Fills in the values of the address. Gives how many it took, and what it could not use, in words. */
  readAddress(): { taken: number; faults: string[] } {
    const [given, faults] = [[...new URLSearchParams(location.search)], [] as string[]];
    for (const [name, text] of given) {
      const control = this.controls.find(({ field }) => field.name === name);
      try {
        if (!control) throw new Error(`This page's form has no ${JSON.stringify(name)}.`);
        put(control.input, textOfValue(control.field, valueOfText(control.field, text)));
      } catch (error) {
        faults.push(`A value in the address was left out. ${(error as Error).message}`);
      }
    }
    return { taken: given.length - faults.length, faults };
  }

  writeAddress(): void {
    const changed = this.controls.filter(({ input, baseText }) => textIn(input) !== baseText);
    const address = new URL(location.href);
    address.search = String(new URLSearchParams(changed.map(({ field, input }) => [field.name, textIn(input)])));
    history.replaceState(null, '', address);
  }
}
