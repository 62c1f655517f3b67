import { shortList } from '../../core/errors.js';
import { escapeAttribute, escapeHtml, scriptJson } from '../../core/html.js';
import { codeOf, type Notebook, withoutOutputs } from '../../kernel/notebook.js';
import { nameOf } from '../../kernel/notebook-file.js';
import { cellScript } from '../runner/cell-script.js';
import { needsKernel } from '../runner/direct.js';
import { limitsText, textOfValue } from './field-text.js';
import { fieldsOf } from './fields.js';
import { type Field, LIVE_MODULES, type LivePage } from './protocol.js';

// The controls of a notebook's page. book/browser/live brings them to life.

/** Calls by which a notebook looks into the data folder. */
const LOOKS_FOR_FILES = /\b(load|open|read)[A-Z]\w*\(|\bfind(Day|Indices|Orbits|GlobalMaps)\(/;

const TOOLBAR = `<div id="ui-toolbar" role="group" aria-label="Running this notebook">
<button id="ui-run" type="button" class="main">Run</button><button id="ui-stop" type="button" disabled>Stop</button><button id="ui-reset" type="button">Reset</button>
<progress id="ui-progress" aria-label="Cells run" hidden></progress><span id="ui-status" role="status"></span>
<button id="ui-download" type="button">Download .ipynb</button></div>`;

const DROP_ZONE = `<div id="ui-drop"><p><b>Your own files.</b> Drop them here, or <label for="ui-files">choose them</label>: observations, orbits and biases in any mix, packed or not. Each is known by its content.</p>
<input id="ui-files" type="file" multiple><p class="hint">They stay in this browser. Nothing is sent anywhere.</p><ul id="ui-held"></ul></div>`;

function controlHtml(field: Field, named: string): string {
  const { model, value, choices, range, isWhole } = field;
  if (typeof model === 'boolean') return `<input ${named} type="checkbox"${value ? ' checked' : ''}>`;
  if (choices?.includes(String(value))) {
    const options = choices.map(
      (one) => `<option value="${one}"${one === value ? ' selected' : ''}>${one || 'default'}</option>`,
    );
    return `<select ${named}>${options.join('')}</select>`;
  }
  const limits = range ? ` min="${range[0]}" max="${range[1]}"` : '';
  const type =
    typeof model === 'number'
      ? `type="number" step="${isWhole ? 1 : 'any'}"${limits}`
      : 'type="text" spellcheck="false" autocapitalize="off"';
  return `<input ${named} ${type} value="${escapeAttribute(textOfValue(field, value))}">`;
}

function fieldHtml(field: Field): string {
  const { name, label, unit, help, thesis } = field;
  const id = escapeAttribute(`field-${name}`);
  const inThesis = typeof thesis === 'boolean' ? (thesis ? 'yes' : 'no') : textOfValue(field, thesis);
  const facts = [limitsText(field), thesis === undefined ? '' : `thesis: ${inThesis}`].filter(Boolean).join(' · ');
  return [
    `<div class="field">`,
    `<label for="${id}">${escapeHtml(label)}${unit ? ` (${unit})` : ''} <code>${escapeHtml(name)}</code></label>`,
    controlHtml(field, `id="${id}" name="${escapeAttribute(name)}" aria-describedby="${id}-hint ${id}-fault"`),
    `<small class="hint" id="${id}-hint">${[facts, help].flatMap((line) => (line ? escapeHtml(line) : [])).join('<br>')}</small>`,
    `<small class="fault" id="${id}-fault" role="alert"></small></div>`,
  ].join('');
}

/** Why a notebook cannot run in a browser, if it cannot. */
function obstacleOf(notebook: Notebook): string | undefined {
  if (needsKernel(notebook)) return 'It needs the compiler';
  const imports = new Set(codeOf(notebook).flatMap((source) => cellScript(source).imports));
  const lacking = [...imports].filter((name) => !(LIVE_MODULES as readonly string[]).includes(name));
  return lacking.length > 0 ? `It imports ${shortList(lacking)}` : undefined;
}

/** What goes above a notebook's cells, in place of its parameters, and under them. */
export function livePageParts(file: string, notebook: Notebook): Record<'above' | 'form' | 'below', string> {
  const obstacle = obstacleOf(notebook);
  if (obstacle) {
    const above = `<p class="hint">This page cannot run in a browser. ${escapeHtml(obstacle)}, so run it with "ionobook lab".</p>`;
    return { above, form: '', below: '' };
  }
  const page: LivePage = { name: nameOf(file), notebook: withoutOutputs(notebook), fields: fieldsOf(file, notebook) };
  const typed = page.fields.filter(({ takes, writesTo }) => !takes && !writesTo);
  const form = [
    '<section id="ui-panel" aria-label="Parameters and files">',
    LOOKS_FOR_FILES.test(codeOf(notebook).join('\n')) ? DROP_ZONE : '',
    `<form id="ui-form" novalidate autocomplete="off"><div class="fields">${typed.map(fieldHtml).join('\n')}</div>`,
    typed.length === 0
      ? ''
      : '<p class="hint">Change a value, and press <b>Run</b> or Enter. The address of the page then shares your values.</p>',
    '<input type="submit" hidden></form><ul id="ui-notes" aria-live="polite"></ul><p id="ui-written" hidden></p></section>',
  ].join('\n');
  const json = scriptJson(page);
  return { above: TOOLBAR, form, below: `<script id="ui-notebook" type="application/json">${json}</script>` };
}
