// A plain OAI-PMH server whose pages are made beforehand, from recorded Dublin Core records under new identifiers.

import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";

const PAGE = 200;
/** Records with many short fields are the hardest, for their size. */
const FEWEST_FIELDS = 15;
const OTHER_VERBS: Record<string, string> = {
  Identify: "<repositoryName>Recorded</repositoryName><deletedRecord>persistent</deletedRecord>",
  ListMetadataFormats: "<metadataFormat><metadataPrefix>oai_dc</metadataPrefix></metadataFormat>",
  ListSets: "<set><setSpec>synthetic</setSpec><setName>Synthetic Survey</setName></set>",
};

function reply(verb: string, content: string): Buffer {
  const names = `xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`;
  return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?><OAI-PMH ${names}><${verb}>${content}</${verb}></OAI-PMH>`);
}

export async function serveRecorded(folder: string, count: number) {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".xml"));
  const all = files.flatMap(
    (name) => readFileSync(join(folder, name), "utf8").match(/<oai_dc:dc[^>]*xmlns:dc=.*?<\/oai_dc:dc>/gs) ?? [],
  );
  const metadata = all.filter((record) => record.split("</dc:").length > FEWEST_FIELDS);
  const fields = metadata.join("").split("</dc:").length / metadata.length;
  console.log(
    `${metadata.length} records, with ${fields.toFixed(1)} fields and ${Math.round(metadata.join("").length / metadata.length)} characters each`,
  );
  const record = (at: number) =>
    `<record><header><identifier>oai:127.0.0.1:synthetic/${at}</identifier><datestamp>2020-01-01</datestamp>` +
    `<setSpec>synthetic</setSpec></header><metadata>${metadata[at % metadata.length]}</metadata></record>`;
  const server = createServer((request, response) => {
    const query = new URL(request.url ?? "", "http://127.0.0.1").searchParams;
    const verb = query.get("verb") ?? "";
    const body =
      verb === "ListRecords"
        ? pages[Number(query.get("resumptionToken"))]
        : OTHER_VERBS[verb] && reply(verb, OTHER_VERBS[verb]);
    response.writeHead(body ? 200 : 404, { "access-control-allow-origin": "*", "content-type": "text/xml" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const pages = Array.from({ length: count / PAGE }, (_, page) => {
    const token = (page + 1) * PAGE < count ? `<resumptionToken>${page + 1}</resumptionToken>` : "";
    // The records name real sites, which nothing here may ask for pictures.
    const records = Array.from({ length: PAGE }, (_, at) => record(page * PAGE + at)).join("");
    return reply("ListRecords", records.replaceAll(/(?<=>\s*)https?:\/\/[^/<\s]+/g, origin) + token);
  });
  return { url: `${origin}/oai`, stop: () => server.close() };
}
