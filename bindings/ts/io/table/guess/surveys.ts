// The columns that survey tools add to the answers.
import { foldName } from "../../names.js";

const detailNames = [
  // Qualtrics
  "startdate enddate status responsetype ipaddress progress durationinseconds finished recordeddate",
  "responseid recipientlastname recipientfirstname recipientemail externalreference",
  "externaldatareference locationlatitude locationlongitude distributionchannel userlanguage",
  // SurveyMonkey
  "respondentid collectorid emailaddress firstname lastname customdata1",
  // LimeSurvey, with codes or with full text as headings
  "id submitdate lastpage startlanguage seed token datestamp ipaddr refurl interviewtime",
  "datesubmitted datestarted datelastaction referrerurl totaltime",
];
const details = new Set(detailNames.join(" ").split(" "));
// Any table may have a "status" or a "seed", but only a tool's export has one of these beside it.
const signatures = ["responseid", "collectorid", "lastpage", "durationinseconds"];
const fewestDetails = 3;

/** The places of the tool's own columns in a header; none if no tool wrote it. */
export function surveyDetails(cells: readonly string[]): Set<number> {
  const keys = cells.map((cell) => foldName(cell).replace(/[ ()_]/g, ""));
  const places = [...keys.keys()].filter((at) => details.has(keys[at]));
  const isSurvey = places.length >= fewestDetails && signatures.some((key) => keys.includes(key));
  return new Set(isSurvey ? places : []);
}

export function isSurveyHeader(cells: readonly string[]): boolean {
  return surveyDetails(cells).size > 0;
}
