declare module 'base-maps' {
  const maps: Record<string, unknown>;
  export default maps;
}

// Plotly has types only for its whole; its core has the same functions.
declare module 'plotly.js/lib/core' {
  const Plotly: typeof import('plotly.js');
  export default Plotly;
}

declare module 'plotly.js/lib/*' {
  const traceType: import('plotly.js').PlotlyModule;
  export default traceType;
}

declare module 'katex/contrib/auto-render' {
  export default function renderMathInElement(element: Element, options: object): void;
}
