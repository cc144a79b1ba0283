import { readFileSync } from "node:fs";

/** The value of a kernel setting such as `user.max_user_namespaces`, if this kernel has it. */
type Sysctl = (name: string) => string | undefined;

/** Why a bubblewrap that is installed did not start, and how to mend that. `complaint` is what it printed. */
export function bubblewrapTrouble(program: string, complaint: string, sysctl: Sysctl = readSysctl): string {
  const words = complaint.split("\n")[0]?.slice(0, 300);
  return `bubblewrap is installed but cannot start (${words}). ${mendFor(program, complaint, sysctl)}`;
}

function mendFor(program: string, complaint: string, sysctl: Sysctl): string {
  if (/mount proc/i.test(complaint)) {
    return "The container hides parts of /proc. Start it with: --security-opt systempaths=unconfined";
  }
  if (!/namespace|uid map|RTM_NEW|not permitted|permission denied/i.test(complaint)) {
    return "Mend what it names, or install it again: apt-get install --reinstall bubblewrap";
  }
  if (sysctl("user.max_user_namespaces") === "0") {
    return "User namespaces are switched off. As root, run: sysctl -w user.max_user_namespaces=15000";
  }
  if (sysctl("kernel.unprivileged_userns_clone") === "0") {
    return "Only root may make user namespaces. As root, run: sysctl -w kernel.unprivileged_userns_clone=1";
  }
  const container =
    "Start the container with: --security-opt seccomp=unconfined --security-opt apparmor=unconfined " +
    "--security-opt systempaths=unconfined";
  // AppArmor lets the namespace be made and refuses what follows. A container refuses the namespace itself.
  if (sysctl("kernel.apparmor_restrict_unprivileged_userns") === "1" && !/creat\w+ new namespace/i.test(complaint)) {
    return (
      "AppArmor restricts user namespaces, as on Ubuntu from 24.04. As root, write this to /etc/apparmor.d/bwrap:\n" +
      `  abi <abi/4.0>,\n  profile bwrap ${JSON.stringify(program)} flags=(unconfined) { userns, }\n` +
      "and run: apparmor_parser -r /etc/apparmor.d/bwrap"
    );
  }
  return `It may not make namespaces, as is usual inside a container. ${container}`;
}

function readSysctl(name: string): string | undefined {
  try {
    return readFileSync(`/proc/sys/${name.replaceAll(".", "/")}`, "utf8").trim();
  } catch {
    return undefined;
  }
}
