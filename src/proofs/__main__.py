"""Generate the statements, compile and audit the proofs, and write build/proofs/record.json."""

import argparse
import sys

from .coq import ProofError
from .pipeline import prove
from .record import BUILD

if __name__ == "__main__":
    argparse.ArgumentParser(prog="python -m proofs", description=__doc__).parse_args()
    try:
        record = prove(BUILD)
    except ProofError as error:
        sys.exit(f"Not proved. {error}")
    except KeyboardInterrupt:
        sys.exit("Not proved. The run was interrupted.")
    print(f"Coq {record['coq']} accepted, with no axioms: {', '.join(record['claims'])}")
