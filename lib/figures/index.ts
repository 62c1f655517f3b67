/// <reference types="node" preserve="true" />

export { plotErrorByAzimuth, plotErrorByLength, plotErrorBySigma, plotI95 } from './baselines.js';
export type { Caption } from './caption.js';
export { type Axis, type ChartOptions, chart, type Panel, TIME } from './chart.js';
export { type EventMapOptions, eventMap } from './event-map.js';
export { type FieldMapOptions, plotMap } from './field-map.js';
export type { Figure } from './figure.js';
export { plotErrorByStep, plotForecast, plotMedianDays, plotPatterns } from './forecasts.js';
export { plotGlobalMap } from './global-map.js';
export { colourGrid, type GridOptions } from './grid.js';
export { hourLabels, type MapOptions, type Track, trackMap } from './map.js';
export { type NetworkMapOptions, networkMap } from './network-map.js';
export { type PolarOptions, polarChart } from './polar.js';
export { plotRotec, plotRotecAtStations } from './rotec.js';
export { plotDailyVtec, plotDays, plotEventsBy, plotNoiseFloor, plotSigmaBy } from './scattered.js';
export type { Series } from './series.js';
export { sigmaGrid } from './sigma-grid.js';
export { withSlider } from './slider.js';
export { plotDtec, plotKeogram, plotSpectrogram, plotVelocities, plotWaves } from './waves.js';
