import './maps.js';
import { FIGURE_MIME } from '../../figures/mime.js';
import { draw, type PlotlyFigure } from './draw.js';
import { type Actions, mendRunAll } from './run-all.js';

// A JupyterLab extension that draws Plotly outputs, and mends "Run All". As Plotly lives here and not in some cell's
// output, figures show in any order of running, after a reload, and in notebooks that are not trusted.

interface Widget {
  readonly node: HTMLElement;
  dispose(): void;
}

interface Lumino {
  readonly Widget: new () => Widget;
}

/** The packages that JupyterLab lends to extensions, by name and version. */
type SharedScope = Record<string, Record<string, { get(): Promise<() => unknown> }>>;

function rendererExtension({ Widget }: Lumino): object {
  class FigureRenderer extends Widget {
    private erase: (() => void) | undefined;

    async renderModel(model: { data: Record<string, unknown> }): Promise<void> {
      this.erase?.();
      const element = document.createElement('div');
      this.node.replaceChildren(element);
      // Plotly writes into what it is given, which must not reach the saved notebook.
      this.erase = draw(element, structuredClone(model.data[FIGURE_MIME]) as PlotlyFigure);
    }

    override dispose(): void {
      this.erase?.();
      super.dispose();
    }
  }
  const rendererFactory = { safe: true, mimeTypes: [FIGURE_MIME], createRenderer: (): Widget => new FigureRenderer() };
  return { id: 'ionobook:figures', rendererFactory, rank: 0, dataType: 'json' };
}

let shared: SharedScope = {};

async function borrow<Package>(name: string): Promise<Package> {
  return (await Object.values(shared[name])[0].get())() as Package;
}

const RUN_ALL = {
  id: 'ionobook:run-all',
  autoStart: true,
  async activate(): Promise<void> {
    mendRunAll((await borrow<{ NotebookActions: Actions }>('@jupyterlab/notebook')).NotebookActions);
  },
};

// JupyterLab loads extensions as module-federation containers: `init` lends the scope, `get` asks for a module.
const container = {
  init(scope: SharedScope): void {
    shared = scope;
  },
  async get(name: string): Promise<() => object> {
    const extension = name === './extension' ? RUN_ALL : rendererExtension(await borrow<Lumino>('@lumino/widgets'));
    return (): object => ({ __esModule: true, default: extension });
  },
};

const page = window as { _JUPYTERLAB?: object };
page._JUPYTERLAB = Object.assign(page._JUPYTERLAB ?? {}, { ionobook: container });
