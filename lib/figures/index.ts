/// <reference types="node" preserve="true" />

export { plotAmplitudes, plotBackground } from './amplitudes.js';
export { plotArc, plotArcs, plotTrend } from './arcs.js';
export { DATE, HOUR } from './axes.js';
export { plotErrorByAzimuth, plotErrorByLength, plotErrorBySigma, plotI95 } from './baselines.js';
export { plotDayHourMap, plotStripeSlope, plotTerminator } from './calendar.js';
export type { Caption } from './caption.js';
export { plotCaseMaps, plotCases, plotEventPlaces, plotIonosondeReach } from './cases.js';
export { type Axis, type ChartOptions, chart, type Panel, TIME } from './chart.js';
export {
  plotLoadings,
  plotMeanYear,
  plotModelDays,
  plotResiduals,
  plotScores,
  plotSplit,
  plotVarianceHeld,
} from './daily-shapes.js';
export { drawDoppler, drawDoubleDifference, drawLags, drawPiercePoint } from './drawings.js';
export { type EventMapOptions, eventMap } from './event-map.js';
export { type FieldMapOptions, plotMap } from './field-map.js';
export type { Figure } from './figure.js';
export { plotErrorByStep, plotForecast, plotMedianDays, plotPatterns } from './forecasts.js';
export { plotGlobalMap } from './global-map.js';
export { colourGrid, type GridOptions } from './grid.js';
export { hourLabels, type MapOptions, type Track, trackMap } from './map.js';
export { type NetworkMapOptions, networkMap } from './network-map.js';
export { plotNetwork, plotRtkIntensity } from './network-study.js';
export {
  plotClimate,
  plotEventsByActivity,
  plotEventsByCause,
  plotSeasons,
  plotSharesByHour,
  plotSharesByMonth,
} from './occurrence.js';
export { plotMemory, plotOffsetModel } from './offsets.js';
export {
  plotAmbiguities,
  plotDop,
  plotDopFilter,
  plotDoubleDifferences,
  plotPositionErrors,
  plotRegularError,
} from './one-baseline.js';
export { type PlotOptions, plot, plotPanels } from './plot.js';
export { type PolarOptions, polarChart } from './polar.js';
export { plotNextDayCorrelation, plotRepeats, plotSiderealDays } from './repeats.js';
export { plotRotec, plotRotecAtStations } from './rotec.js';
export { type SaveOptions, saveFigure } from './save.js';
export { plotDailyVtec, plotDays, plotEventsBy, plotNoiseFloor, plotSigmaBy } from './scattered.js';
export type { Series } from './series.js';
export { sigmaGrid } from './sigma-grid.js';
export { plotConstellation, plotPiercePointSpeed, plotPiercePoints, plotSlantRates } from './sky.js';
export { withSlider } from './slider.js';
export { plotGeomagnetic, plotSporadicE } from './space-weather.js';
export { plotCombinations, plotGradients, plotLayers, plotMonthlyVtec, plotVtec } from './tec.js';
export { plotDailyErrors, plotForecastParts, plotLevelsAhead, plotRmsByStep } from './validation.js';
export { plotDtec, plotKeogram, plotSpectrogram, plotVelocities, plotWaves } from './waves.js';
export { plotEventsByHour, plotSigma, plotThreeIndices } from './windows.js';
