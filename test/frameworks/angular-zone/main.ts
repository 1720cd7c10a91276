import { Component, CUSTOM_ELEMENTS_SCHEMA, provideZoneChangeDetection } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import "g1-elements";

// zone.js replaces `Promise`, and patches timers and listeners. Plain fields rely on it to be redrawn.
@Component({
  selector: "app-root",
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <output id="search">{{ search }}</output>
    <g1-scope
      id="file"
      src="/data/funnel.csv"
      time="date"
      period="2025-03-12"
      compare="2025-03-04"
      (urlfilter)="search = $event.detail.url.search"
    >
      <g1-period />
      <g1-filters />
      <g1-dropdown key="channel" />
      <g1-kpi measure="visits" />
      <g1-chart by="date" measure="visits" />
      <g1-chart id="bars" by="channel" measure="visits" />
      <insight-tree measure="visits" groups="auto" causes controls />
      <g1-formhandler page-size="5" />
    </g1-scope>
    <g1-scope id="server" src="/api/orders" remote namespace="server">
      <g1-kpi measure="count()" />
      <g1-formhandler page-size="5" />
    </g1-scope>
    <radar-plot src="/data/sales.csv" level="product" spoke="city" />
    <g1-mapviewer src="/datasets/airports.csv" latitude="latitude" longitude="longitude" />
    <g1-dashboard src="/data/budget.csv" namespace="budget" />
  `,
})
export class App {
  search = "";
}

void bootstrapApplication(App, { providers: [provideZoneChangeDetection()] });
