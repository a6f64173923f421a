#!/bin/bash
# Submit from the case directory, with 'startFrom latestTime' in controlDict. The run writes and
# stops before its time is up, so submitting it again carries on.
#SBATCH --job-name=spindrift
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=64
#SBATCH --time=24:00:00
#SBATCH --signal=USR1@600
#SBATCH --output=log.spindrift.%j

# Load the modules that Spindrift was built with, and source its etc/bashrc, before submitting.
srun --cpu-bind=cores spindrift
