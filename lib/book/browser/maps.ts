import maps from 'base-maps';

// Plotly looks here for map outlines before it fetches any.
const page = window as { PlotlyGeoAssets?: { topojson: object } };
page.PlotlyGeoAssets = { topojson: { ...page.PlotlyGeoAssets?.topojson, ...maps } };
