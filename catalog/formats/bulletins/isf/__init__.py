"""The IASPEI Seismic Format: IMS1.0 short bulletins, ISF 1 and ISF 2.1."""
