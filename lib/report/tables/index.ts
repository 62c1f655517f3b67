export * from './climate.js';
export * from './forecast.js';
export * from './positioning.js';
export * from './station.js';
