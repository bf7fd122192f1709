using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Alidade.Simulator.Files;

/// <summary>The one place where a user's file becomes text, however it was saved.</summary>
public static class TextFile
{
    public const int DefaultLimitBytes = 16 << 20;

    /// <summary>The file's text, with every line ended by LF alone.</summary>
    public static string Read(string path, int limitBytes = DefaultLimitBytes)
    {
        string text = Decode(ReadBytes(path, limitBytes)).TrimEnd('\x1a', '\0');
        if (text.Contains('\0'))
            throw new InputException($"{path} is not a text file. Save it as CSV or plain text.");
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>An XML file's text. Its declared code page counts only where the bytes are not Unicode, since editors leave it stale.</summary>
    public static string ReadXml(string path, int limitBytes = DefaultLimitBytes)
    {
        byte[] bytes = ReadBytes(path, limitBytes);
        string head = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 200));
        string name = Regex.Match(head, """^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)""").Groups[1].Value.ToLowerInvariant();
        if (name is "" or "iso-8859-1" or "us-ascii" || name.StartsWith("utf", StringComparison.Ordinal) || Utf8.IsValid(bytes))
            return Decode(bytes).TrimEnd('\x1a', '\0');
        Encoding declared = CodePagesEncodingProvider.Instance.GetEncoding(Regex.Replace(name, "^cp-?(?=125)", "windows-"))
            ?? throw new InputException($"{path}, line 1: the encoding '{name}' is not known. Save the file as UTF-8.");
        return declared.GetString(bytes).TrimEnd('\x1a', '\0');
    }

    /// <summary>
    /// Follows a byte-order mark. Without one: UTF-16 by its zero bytes, else UTF-8 if valid, else Windows-1252.
    /// </summary>
    public static string Decode(byte[] bytes)
    {
        Encoding? wide = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        Encoding encoding = wide
            ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        return encoding.GetString(bytes).TrimStart('\uFEFF');
    }

    /// <summary>For a file whose lines may differ in their encoding, or hold noise.</summary>
    public static byte[] ReadBytes(string path, int limitBytes)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder. Name a file in it.");
        try
        {
            // Counted while reading, because a pipe or a device has no length.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream();
            byte[] chunk = new byte[65536];
            for (int count; (count = file.Read(chunk)) > 0;)
            {
                if (bytes.Length + count > limitBytes)
                    throw new InputException(
                        $"{path} is larger than {limitBytes / 1024:N0} KiB. Check that it is the right file.");
                bytes.Write(chunk, 0, count);
            }

            return bytes.ToArray();
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"There is no file '{path}'. Check the name and the folder.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {e.Message}", e);
        }
    }
}
