import { Ajv2020 } from "ajv/dist/2020.js";
import assert from "node:assert/strict";

interface Operation {
  security?: object[];
  parameters?: { name: string; schema: Record<string, unknown> }[];
  responses: Record<number, { content: Record<string, { schema: object }> } | undefined>;
}

export interface ApiDescription {
  paths: Record<string, Record<string, Operation>>;
  components: object;
}

/** Checks against an OpenAPI document, more strictly than it asks: a member that it does not describe is a fault. */
export function conformance(description: ApiDescription) {
  const { paths, components }: ApiDescription = JSON.parse(
    JSON.stringify(description),
    (_, value) => value?.properties ? { additionalProperties: false, ...value } : value,
  );
  const ajv = new Ajv2020({ strict: false, validateFormats: false, validateSchema: false });

  function check(schema: object, value: unknown): void {
    assert.ok(ajv.validate({ ...schema, components }, value), `Against the OpenAPI document: ${ajv.errorsText()}`);
  }

  async function checkResponse(method: string, path: string, response: Response): Promise<void> {
    const mediaType = response.headers.get("content-type")!.split(";")[0];
    const described = paths[path][method.toLowerCase()].responses[response.status]?.content[mediaType];
    assert.ok(described, `${method} ${path} is not described as answering ${response.status} with ${mediaType}`);
    if (mediaType.endsWith("json")) check(described.schema, await response.clone().json());
  }

  return {
    checkResponse,
    checkSchema: (name: string, value: unknown) => check({ $ref: `#/components/schemas/${name}` }, value),
  };
}
