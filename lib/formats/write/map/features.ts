import { lengthOf, metricOf } from "../../../geo/metric.ts";
import type { MapPoint, Position, Properties } from "../../../geo/types.ts";
import { groupBy } from "../../../graph/group_by.ts";
import type { Id, Result } from "../../../types.ts";
import {
  courseOf,
  endsOf,
  noPositionError,
  pointsOf,
  type Positions,
  positionsOf,
  stretchOf,
} from "../../positions.ts";
import type { KnownInstance } from "../../types.ts";
import { Roles } from "../roles.ts";

/** A line, or a point if it has one position. */
export interface Feature {
  course: readonly Position[];
  properties: Properties;
}

/** An answer as a GIS sees it. The features are made one by one, as often as they are asked for. */
export class AnswerMap {
  private readonly positions: Positions;
  private readonly roles: Roles;
  private readonly sites: readonly MapPoint[];

  /** @throws {SteinerError} If the tree has no positions. */
  constructor(private readonly result: Result, private readonly instance: KnownInstance) {
    this.positions = positionsOf(instance);
    this.roles = new Roles(result, instance);
    for (const { source, target, index } of result.edges) {
      if (!courseOf(instance, this.positions, index)) {
        throw noPositionError(this.positions.has(String(source)) ? target : source);
      }
    }
    this.sites = this.listSites();
  }

  /** Each edge of the tree along its real course, which points away from its source if there are sources. */
  *lines(): Generator<Feature> {
    const { instance, result } = this, metric = metricOf(instance.geometry?.lonLat ?? false);
    const fed = instance.sources && this.countFed();
    for (const edge of result.edges) {
      const drawn = courseOf(instance, this.positions, edge.index)!;
      const { kind, length = lengthOf(drawn.flat(), metric), properties } = stretchOf(instance, edge.index);
      // A GIS calls a line without length invalid. It is left out where that changes no sum.
      if (length === 0 && edge.weight === 0) continue;
      const isBackwards = fed && String(endsOf(instance.edges[edge.index])[0]) !== String(edge.source);
      const own = { ...edge, kind, length, cost: edge.weight, buildingsFed: fed?.get(String(edge.target)) };
      yield { course: isBackwards ? drawn.toReversed() : drawn, properties: merged(own, properties) };
    }
  }

  /** Each point and vertex that has a part in the question, where it really is. */
  *points(): Generator<Feature> {
    const { roles, instance } = this, terminals = new Set(instance.terminals.map(String)), seen = new Set<string>();
    const snaps = new Map(instance.snaps?.map(({ point, distance }) => [`${point}`, distance]));
    for (const { id, position, properties } of this.sites) {
      // Points that share a vertex share its prize, which must count once in a sum.
      const prize = seen.has(String(id)) ? 0 : roles.prizeOf(id), role = roles.of(id);
      seen.add(String(id));
      const own = {
        name: id,
        terminal: terminals.has(String(id)),
        role: role === "steiner" ? "optional" : role,
        connected: roles.isInTree(id),
        prize: instance.prizes && prize,
        snapDistance: snaps.get(`${position}`),
      };
      yield { course: [position], properties: merged(own, properties) };
    }
  }

  private listSites(): MapPoint[] {
    const { terminals, sources = [], groups = [], prizes = {} } = this.instance;
    const sites = [...pointsOf(this.instance)];
    const listed = new Set(sites.map(({ id }) => String(id)));
    const add = (id: Id, isNeeded: boolean) => {
      const position = this.positions.get(String(id));
      if (listed.has(String(id))) return;
      listed.add(String(id));
      if (position) sites.push({ id, position });
      else if (isNeeded) throw noPositionError(id);
    };
    for (const id of terminals) add(id, true);
    for (const id of [...sources, ...groups.flat(), ...Object.keys(prizes).filter((id) => prizes[id] > 0)]) {
      add(id, false);
    }
    return sites;
  }

  /** Vertex → how many connected points lie at it or beyond it, seen from its source. */
  private countFed(): Map<string, number> {
    const onward = groupBy(this.result.edges, ({ source }) => String(source)), fed = new Map<string, number>();
    for (const { id } of this.sites) {
      if (!/source|steiner/.test(this.roles.of(id))) fed.set(String(id), (fed.get(String(id)) ?? 0) + 1);
    }
    const order = [...new Set(this.instance.sources!.map(String))], reached = new Set(order);
    for (const vertex of order) {
      for (const { target } of onward.get(vertex) ?? []) {
        if (!reached.has(String(target))) reached.add(order[order.push(String(target)) - 1]);
      }
    }
    for (const vertex of order.reverse()) {
      const beyond = (onward.get(vertex) ?? []).reduce((sum, { target }) => sum + (fed.get(String(target)) ?? 0), 0);
      fed.set(vertex, (fed.get(vertex) ?? 0) + beyond);
    }
    return fed;
  }
}

/** The answer's own values, then the input's. One of those whose name is taken, in any case, gets `input_` in front. */
function merged(own: Properties, input: Properties = {}): Properties {
  const entries = Object.entries(own).filter(([, value]) => value !== undefined);
  const taken = new Set(entries.map(([name]) => name.toLowerCase()));
  for (const [name, value] of Object.entries(input)) {
    const lower = name.toLowerCase();
    // A table's geometry is the feature's own already.
    if ((name === "name" && `${value}` === `${own.name}`) || /^(geometry|wkt|(the_)?geom)$/.test(lower)) continue;
    entries.push([taken.has(lower) ? `input_${name}` : name, value]);
  }
  return Object.fromEntries(entries);
}
