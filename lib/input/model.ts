import { SteinerError } from "../errors.ts";
import { Lists } from "../graph/lists.ts";
import type { Instance } from "../types.ts";
import type { Model } from "../variants/model.ts";
import { type Network, readIds, verticesOf } from "./network.ts";
import type { Role } from "./unknown_terminals.ts";
import { A_NUMBER, isRecord, isWeight, mustBe, pathOf } from "./values.ts";

/** Validates all that an instance asks beside its terminals, and puts it in the network's numbers. O(size). */
export function readModel(instance: Instance, { numbers, graph }: Network): Model {
  const { prizes = {}, vertexCosts = {}, groups = [], leaves = [], sources, directed = false } = instance;
  const list = (ids: unknown, role: Role, ...place: PropertyKey[]) =>
    verticesOf(readIds(ids, place), numbers, role, (i) => pathOf([...place, i]));
  const prize = new Float64Array(graph.vertexCount), cost = new Float64Array(graph.vertexCount);
  let total = 0;
  const addAmounts = (member: "prizes" | "vertexCosts", amounts: unknown, role: Role) => {
    // A Map would pass for an object without members.
    if (!isRecord(amounts) || Symbol.iterator in amounts) {
      throw mustBe("a plain object of ids and amounts", amounts, member);
    }
    const ids = Object.keys(amounts);
    verticesOf(ids, numbers, role, (i) => pathOf([member, ids[i]])).forEach((v, i) => {
      const amount = amounts[ids[i]];
      if (typeof amount !== "number" || !Number.isFinite(amount)) throw mustBe(A_NUMBER, amount, member, ids[i]);
      if (member === "vertexCosts" && !isWeight(amount)) throw mustBe("0 or more", amount, member, ids[i]);
      (member === "prizes" && amount > 0 ? prize : cost)[v] += Math.abs(amount);
      total += Math.abs(amount);
    });
  };
  addAmounts("prizes", prizes, ["vertex with a prize", "vertices with prizes"]);
  addAmounts("vertexCosts", vertexCosts, ["vertex with a cost", "vertices with costs"]);
  if (total > 0 && graph.weight.reduce((sum, weight) => sum + weight, total) === Infinity) {
    throw invalid(
      "prizes",
      "The weights and amounts add up to more than a number can hold (1.8e308). Scale them down.",
    );
  }

  if (!Array.isArray(groups)) throw mustBe("a list of groups, each a list of ids", groups, "groups");
  if (typeof directed !== "boolean") throw mustBe("true or false", directed, "directed");
  const isLeaf = new Uint8Array(graph.vertexCount);
  for (const v of list(leaves, ["leaf", "leaves"], "leaves")) isLeaf[v] = 1;
  const model = {
    graph,
    prize,
    cost,
    isLeaf,
    groups: Lists.of(
      groups.length,
      (i) => list(groups[i], ["member of a group", "members of groups"], "groups", i),
      groups.reduce((members, group) => members + (Array.isArray(group) ? group.length : 0), 0),
      graph.vertexCount,
    ),
    sources: list(sources === undefined ? [] : sources, ["source", "sources"], "sources"),
    directed,
  };
  const empty = groups.findIndex((group) => group.length === 0);
  if (empty >= 0) {
    throw invalid(
      `groups[${empty}]`,
      `groups[${empty}] is empty, so no tree can reach it. Give it a vertex, or remove it.`,
    );
  }
  if (model.sources.length === 0 && directed) {
    throw invalid(
      "sources",
      "A directed instance needs sources, from which its edges lead away. Name them with --sources.",
    );
  }
  if (model.sources.length === 0 && sources !== undefined) {
    throw invalid("sources", "sources is empty, so nothing could be fed. Name a source, or leave the member out.");
  }
  return model;
}

function invalid(path: string, message: string): SteinerError {
  return new SteinerError("invalid-input", message, { path });
}
