import { serve } from "./helper.ts";
import { parentPort } from "./port.ts";

serve(parentPort());
