-- The log is only ever appended to, so it needs no twin. Run by a released migration: never change this file.

CREATE VIEW asof.revision AS SELECT * FROM public.revision WHERE id <= public.viewed_revision();

CREATE TRIGGER refuse_rewriting BEFORE UPDATE OR DELETE OR TRUNCATE ON public.revision
    EXECUTE FUNCTION public.refuse('The log is never changed. To undo a revision, use catalog revert.');

-- Great-circle distance between geocentric latitudes (WGS 84) on a sphere of 6,371 km.
CREATE FUNCTION public.geocentric_radians(latitude float8) RETURNS float8 LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN atan(0.9933056200098587::float8 * tan(radians(latitude)));

CREATE FUNCTION public.distance_km(latitude_a float8, longitude_a float8, latitude_b float8, longitude_b float8)
RETURNS float8 LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN 12742 * asin(least(1, sqrt(
    sin((public.geocentric_radians(latitude_b) - public.geocentric_radians(latitude_a)) / 2) ^ 2
    + cos(public.geocentric_radians(latitude_a)) * cos(public.geocentric_radians(latitude_b))
      * sin(radians(longitude_b - longitude_a) / 2) ^ 2)));
